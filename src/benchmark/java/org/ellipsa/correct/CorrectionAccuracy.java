package org.ellipsa.correct;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Prints how much of the error in restless scans the corrections remove, as a share of what undoing
 * the faults exactly removes. The arguments are folders that {@code restless-cases} wrote.
 */
public final class CorrectionAccuracy {
  private static final Workers WORKERS = Workers.available();

  private CorrectionAccuracy() {}

  public static void main(String[] folders) throws IOException, FileException {
    System.out.println(
        "| Case | Largest displacement | Direction error: uncorrected, exact, corrected"
            + " | Removed: direction, FA | The same against the plain fit"
            + " | Slice dropout: missed, other slices left out |");
    System.out.println("|---|---|---|---|---|---|");
    for (String folder : folders) {
      System.out.println(row(Path.of(folder)));
    }
  }

  private static String row(Path folder) throws IOException, FileException {
    JsonObject injected =
        JsonParser.parseString(Files.readString(folder.resolve("injected.json"))).getAsJsonObject();
    double idealAngle = injected.getAsJsonObject("ideal").get("angleDegrees").getAsDouble();
    double idealFa = injected.getAsJsonObject("ideal").get("faRmse").getAsDouble();
    TensorField truth = open(folder.resolve("truth.nii.gz")).field();
    PreparedScan plain = open(folder.resolve("dwi.nii.gz"));
    PreparedScan corrected = plain.corrected(Corrections.AUTO, Progress.NONE);
    PreparedScan still =
        open(folder.resolve("still/dwi.nii.gz")).corrected(Corrections.AUTO, Progress.NONE);
    Errors before = Errors.of(plain.field(), truth);
    Errors fair = Errors.of(corrected.field(), still.field().within(truth.foreground()));
    Errors strict = Errors.of(corrected.field(), truth);
    double angle = (before.angleDegrees() - idealAngle) / 100;
    double fa = (before.faRmse() - idealFa) / 100;
    CorrectionReport report = corrected.correction().orElseThrow();
    return String.format(
        Locale.ROOT,
        "| `%s` | %.1f mm | %.1f°, %.1f°, %.1f° | %.0f %%, %.0f %% | %.0f %%, %.0f %% | %s |",
        folder.getFileName(),
        report.largestDisplacement(),
        before.angleDegrees(),
        idealAngle,
        fair.angleDegrees(),
        (before.angleDegrees() - fair.angleDegrees()) / angle,
        (before.faRmse() - fair.faRmse()) / fa,
        (before.angleDegrees() - strict.angleDegrees()) / angle,
        (before.faRmse() - strict.faRmse()) / fa,
        darkSlices(report, injected.getAsJsonArray("darkImageAndSlice")));
  }

  private static String darkSlices(CorrectionReport report, JsonArray injected) {
    Set<JsonArray> found = new HashSet<>();
    for (int i = 0; i < injected.size(); i++) {
      JsonArray pair = injected.get(i).getAsJsonArray();
      if (report.sliceAxis() == 2
          && report.isLeftOut(pair.get(0).getAsInt(), pair.get(1).getAsInt())) {
        found.add(pair);
      }
    }
    return (injected.size() - found.size()) + ", " + (report.slicesLeftOut() - found.size());
  }

  /** Every voxel is fitted, so that a foreground found from the first image plays no part. */
  private static PreparedScan open(Path file) throws FileException {
    ReadOptions options = ReadOptions.automatic().withAutomaticForeground(false);
    return Pipeline.open(file, options, WORKERS, Progress.NONE);
  }
}
