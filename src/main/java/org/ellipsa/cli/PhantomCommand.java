package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.dwi.PhantomPair;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Simulates a scan of the synthetic brain. */
@Command(
    name = "phantom",
    description = {
      "Simulates a scan of a synthetic brain, with its noise-free truth.",
      "Rician noise is added to the diffusion-weighted signal, and tensors are then fitted. For brain.nii.gz, the truth goes to brain_truth.nii.gz."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PhantomCommand implements Callable<Integer> {
  /** In mm²/s. A power of two leaves zero bits for gzip to find. */
  private static final float QUANTUM = 0x1p-17f;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "OUT", description = "The noisy tensors.")
  private Path out;

  @Option(
      names = "--voxel",
      paramLabel = "MM",
      split = ",",
      hideParamSyntax = true,
      description = "The voxel size, 0.8 to 8 mm: one number, or three as in 2,2,4. Default: 2.")
  private List<Double> voxel = List.of(Acquisition.SAMPLE.dx());

  @Option(
      names = "--snr",
      paramLabel = "RATIO",
      description = "White matter's signal-to-noise ratio at b = 0. Default: ${DEFAULT-VALUE}.")
  private double snr = Acquisition.SAMPLE.snr();

  @Option(
      names = "--b-value",
      paramLabel = "B",
      description = "The diffusion weighting, 100 to 5000 s/mm². Default: ${DEFAULT-VALUE}.")
  private double bValue = Acquisition.SAMPLE.bValue();

  @Option(
      names = "--directions",
      paramLabel = "N",
      description = "The number of directions, 6 to 256. Default: ${DEFAULT-VALUE}.")
  private int directions = Acquisition.SAMPLE.directions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the noise; the brain stays the same. Default: ${DEFAULT-VALUE}.")
  private long seed = Acquisition.SAMPLE.seed();

  @Option(
      names = "--zero-fill",
      description =
          "Interpolate each slice to half the voxel size, as many scanners do. The noise becomes spatially smooth.")
  private boolean zeroFilled;

  @Option(
      names = "--dwi",
      description =
          "Also write the noisy images, as brain_dwi.nii.gz with brain_dwi.bval and brain_dwi.bvec.")
  private boolean withImages;

  @Option(
      names = "--pair",
      description =
          "Also write two distorted scans of opposite phase encoding, brain_PA.nii.gz and brain_AP.nii.gz, each with its .bval, .bvec and .json, and the first one's true displacement in mm, brain_distortion.nii.gz.")
  private boolean withPair;

  @Option(
      names = "--compact",
      description = "Round the tensors to 0.008 µm²/ms, which more than halves a compressed file.")
  private boolean compact;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws FileException {
    Acquisition acquisition = acquisition();
    output.check(out, InputFiles.none());
    Path truth = beside("_truth", ImageNames.extension(out));
    Path images = beside("_dwi", ".nii.gz");
    boolean force = output.options().force();
    output.check(truth, InputFiles.none());
    List<Path> others =
        new ArrayList<>(withImages ? ImageWriter.diffusionFiles(images) : List.of());
    if (withPair) {
      others.addAll(pairFiles());
    }
    for (Path file : others) {
      AtomicWriter.check(file, force);
    }
    checkMemory(acquisition);

    Workers workers = Workers.available();
    PrintWriter err = spec.commandLine().getErr();
    Phantom phantom;
    PhantomPair pair;
    try (ProgressLine progress = new ProgressLine(err, "Simulating")) {
      pair = withPair ? Phantom.scanPair(acquisition, workers, progress) : null;
      phantom = pair == null ? Phantom.scan(acquisition, workers, progress) : pair.phantom();
    }
    output.write(stored(phantom.noisy()), null, out, provenance(acquisition, true), workers, err);
    output.write(
        stored(phantom.truth()), null, truth, provenance(acquisition, false), workers, err);
    err.println("Wrote a synthetic brain to " + out + ", and its truth to " + truth + ".");
    if (withImages) {
      ImageWriter.writeDiffusion(
          phantom.noisy().grid(), phantom.images(), phantom.gradients(), images, force, workers);
      err.println("Wrote its diffusion-weighted images to " + images + ".");
    }
    if (pair != null) {
      write(pair, force, workers);
      err.println(
          "Wrote two distorted scans to "
              + scan("PA")
              + " and "
              + scan("AP")
              + ", and the first one's displacement to "
              + scan("distortion")
              + ".");
    }
    return 0;
  }

  private List<Path> pairFiles() {
    List<Path> files = new ArrayList<>(List.of(scan("distortion")));
    for (String name : List.of("PA", "AP")) {
      files.addAll(ImageWriter.diffusionFiles(scan(name)));
      files.add(beside("_" + name, ".json"));
    }
    return files;
  }

  private void write(PhantomPair pair, boolean force, Workers workers) throws FileException {
    ResultFiles files = new ResultFiles(force, workers);
    Grid grid = pair.first().images().grid();
    for (Series series : List.of(pair.first(), pair.second())) {
      float[][] images = new float[series.images().count()][];
      Arrays.setAll(images, series.images()::image);
      files.addSeries(scan(series.name()), grid, images, series.images().table());
      files.addText(
          beside("_" + series.name(), ".json"), Json.print(ScanJson.of(series.protocol())));
    }
    float[][] displacement = {pair.displacement()};
    files.addImage(scan("distortion"), ResultFiles.nifti(grid, null, displacement), Progress.NONE);
    files.write();
  }

  private Path scan(String name) {
    return beside("_" + name, ".nii.gz");
  }

  private Acquisition acquisition() {
    if (voxel.size() != 1 && voxel.size() != 3) {
      throw new ParameterException(
          spec.commandLine(), "--voxel takes one size or three, as in 2.5 or 2,2,4.");
    }
    double dy = voxel.get(voxel.size() / 2);
    double dz = voxel.get(voxel.size() - 1);
    return Usage.checked(
        spec,
        () -> new Acquisition(voxel.get(0), dy, dz, snr, bValue, directions, seed, zeroFilled));
  }

  private Path beside(String suffix, String extension) {
    return out.resolveSibling(ImageNames.stem(out) + suffix + extension);
  }

  private void checkMemory(Acquisition acquisition) throws FileException {
    long needed = Phantom.bytesNeeded(acquisition) * (withPair ? 2 : 1);
    long available = Runtime.getRuntime().maxMemory();
    if (needed > available) {
      throw new FileException(
          out,
          String.format(
              Locale.ROOT,
              "needs %,d MB of memory to simulate, but there are %,d MB; choose larger voxels or fewer directions.",
              needed / 1_000_000 + 1,
              available / 1_000_000));
    }
  }

  private TensorField stored(TensorField field) {
    if (!compact) {
      return field;
    }
    float[][] planes = new float[TensorField.COMPONENTS][field.grid().voxelCount()];
    for (int index : field.foreground().voxels()) {
      for (int component = 0; component < planes.length; component++) {
        planes[component][index] = Math.round(field.plane(component)[index] / QUANTUM) * QUANTUM;
      }
    }
    return field.withPlanes(planes);
  }

  private Provenance provenance(Acquisition a, boolean noisy) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("voxel", a.dx() + "," + a.dy() + "," + a.dz());
    settings.put("b-value", a.bValue());
    settings.put("directions", a.directions());
    if (noisy) {
      settings.put("snr", a.snr());
      settings.put("seed", a.seed());
    }
    settings.put("zero-fill", a.zeroFilled());
    settings.put("compact", compact);
    return Provenance.of(noisy ? "phantom" : "phantom-truth", settings);
  }
}
