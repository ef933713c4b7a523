package org.ellipsa.filter;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.benchmark.Processes;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Noisy tensors and their truth.
 *
 * @param mpPca the errors after MRtrix's dwidenoise on the raw images, where they are known
 * @param recorded errors of tuned filters from a search made elsewhere, which must be beaten too
 */
record AccuracyCase(
    String name,
    TensorField noisy,
    TensorField truth,
    Optional<Errors> mpPca,
    List<Errors> recorded) {
  static final Workers WORKERS = Workers.available();

  static Path data(String relative) {
    return Path.of(System.getProperty("ellipsa.data")).resolve(relative);
  }

  static AccuracyCase scanned(String name) throws IOException {
    Path folder = data("accuracy").resolve(name);
    JsonObject rivals =
        JsonParser.parseString(Files.readString(folder.resolve("rivals.json"))).getAsJsonObject();
    return new AccuracyCase(
        name,
        Lesions.tensors(folder.resolve("noisy.nii.gz")),
        Lesions.tensors(folder.resolve("truth.nii.gz")),
        Optional.of(errors(rivals.getAsJsonObject("mp-pca"))),
        Stream.of("split", "affine", "log-euclidean", "euclidean")
            .map(method -> errors(rivals.getAsJsonObject(method)))
            .toList());
  }

  static AccuracyCase phantom(String name, Acquisition acquisition)
      throws IOException, InterruptedException {
    Phantom phantom = Phantom.scan(acquisition, WORKERS, Progress.NONE);
    return new AccuracyCase(name, phantom.noisy(), phantom.truth(), mpPca(phantom), List.of());
  }

  private static Optional<Errors> mpPca(Phantom phantom) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("ellipsa-accuracy");
    try {
      Path raw = folder.resolve("raw.nii");
      Path clean = folder.resolve("clean.nii");
      ImageWriter.writeDiffusion(
          phantom.noisy().grid(), phantom.images(), phantom.gradients(), raw, false, WORKERS);
      if (Double.isNaN(Processes.run("dwidenoise", "-quiet", raw, clean).seconds())) {
        return Optional.empty();
      }
      List<Path> files = ImageWriter.diffusionFiles(raw);
      ReadOptions options =
          ReadOptions.automatic()
              .withBval(files.get(1))
              .withBvec(files.get(2))
              .withAutomaticForeground(false);
      TensorField fitted = TensorReader.read(clean, options, WORKERS, Progress.NONE).field();
      return Optional.of(Errors.of(fitted, phantom.truth()));
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static Errors errors(JsonObject scores) {
    return new Errors(
        score(scores, "faRmse"),
        score(scores, "angleDegrees"),
        score(scores, "mdRmse"),
        score(scores, "faBiasWhite"),
        score(scores, "faBiasOther"));
  }

  private static double score(JsonObject scores, String key) {
    return scores.has(key) ? scores.get(key).getAsDouble() : Double.NaN;
  }
}
