package org.ellipsa.pipeline;

import static org.ellipsa.pipeline.SimulatedScan.WORKERS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.VoxelBox;

/**
 * Prints the gain that {@code evaluate} reads beside the true one, as a table for
 * docs/validation/filters.md. The truth is twelve slices of a real brain's tensors. An argument is
 * DIRECTIONS,SNR,B[,B...].
 */
public final class AgreementReport {
  private static final List<String> CASES =
      List.of("12,8,1000", "12,15,1000", "30,30,1000", "64,20,2000", "60,10,1000,2500");

  private static final int SLICES = 12;

  private AgreementReport() {}

  public static void main(String[] args) throws IOException {
    TensorField truth = truth();
    Settings affine = Settings.of(Methods.named("affine"));
    List<Settings> filters =
        List.of(
            Settings.of(Methods.standard()),
            Settings.of(Methods.named("split")),
            affine,
            affine.with("iterations", 30));
    System.out.println(
        "| Directions | SNR | b | `guided` | `split` | `affine` | `affine`, 30 steps | `affine`, tuned |");
    System.out.println("|---".repeat(8) + "|");
    for (String each : args.length == 0 ? CASES : List.of(args)) {
      String[] words = each.split(",", 3);
      Result scan = simulate(truth, words);
      HeldOutGain evaluation = HeldOutGain.of(scan, WORKERS, Progress.NONE);
      System.out.print("| " + String.join(" | ", words).replace(",", ", "));
      filters.forEach(settings -> print(scan, evaluation, settings, truth));
      print(scan, evaluation, evaluation.tuned(affine, Progress.NONE), truth);
      System.out.println(" |");
    }
  }

  private static void print(
      Result scan, HeldOutGain evaluation, Settings settings, TensorField truth) {
    System.out.printf(
        Locale.ROOT,
        " | %.2f (%.2f)",
        evaluation.gain(settings, Progress.NONE),
        SimulatedScan.trueGain(scan, settings, truth));
  }

  private static TensorField truth() throws IOException {
    Path file = Path.of(System.getProperty("ellipsa.data"), "accuracy/simulated-12/truth.nii.gz");
    TensorField brain = Scan.open(ScanRequest.of(file), WORKERS, Progress.NONE).field();
    Grid grid = brain.grid();
    int first = (grid.size(2) - SLICES) / 2;
    int[] last = {grid.size(0) - 1, grid.size(1) - 1, first + SLICES - 1};
    return new VoxelBox(new int[] {0, 0, first}, last).crop(brain);
  }

  /** Goes through a file, as the command does. */
  private static Result simulate(TensorField truth, String[] words) throws IOException {
    double[] shells = Arrays.stream(words[2].split(",")).mapToDouble(Double::parseDouble).toArray();
    DiffusionImages images =
        SimulatedScan.of(
            truth,
            SimulatedScan.table(Integer.parseInt(words[0]), shells),
            Double.parseDouble(words[1]));
    Path folder = Files.createTempDirectory("ellipsa-agreement");
    Path file = folder.resolve("dwi.nii");
    try {
      SimulatedScan.write(images, file);
      return Scan.open(ScanRequest.of(file), WORKERS, Progress.NONE);
    } finally {
      for (Path written : ImageWriter.diffusionFiles(file)) {
        Files.deleteIfExists(written);
      }
      Files.delete(folder);
    }
  }
}
