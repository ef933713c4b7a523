package org.ellipsa.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.ellipsa.benchmark.Timing.inTurn;
import static org.ellipsa.benchmark.Timing.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.benchmark.Processes;
import org.ellipsa.benchmark.Timing;

/**
 * Whole commands, from Java's start to its end, for docs/performance.md. NaN marks a missing peer
 * or a failed run. Arguments name the parts to run: peers, pair, growth.
 */
public final class CommandReport {
  private static final Path LAUNCHER = Path.of("target/ellipsa/bin/ellipsa");
  private static final Path WORK = Path.of("target/speed");
  private static final Path OUT = WORK.resolve("out.nii.gz");
  private static final int ROUNDS = Integer.getInteger("rounds", 7);
  private static final int FURTHER_SCANS = 4;
  private static final int SEEDS = 100_000;

  /** Naming every correction makes them all run, although a phantom lies still. */
  private static final String EVERY_CORRECTION = "motion,eddy,slices,gain,drift,outliers";

  private CommandReport() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Files.createDirectories(WORK);
    for (String part : args.length > 0 ? args : new String[] {"peers", "pair", "growth"}) {
      switch (part) {
        case "peers" -> peers();
        case "pair" -> pair();
        case "growth" -> growth();
        default -> throw new IllegalArgumentException("There is no part called " + part);
      }
    }
  }

  private static void peers() throws IOException, InterruptedException {
    Path one = study(1);
    Path many = study(1 + FURTHER_SCANS);
    Path images = brain("dwi.nii.gz");
    Path mask = brain("mask.nii.gz");
    double[] seconds =
        inTurn(
            ROUNDS,
            CommandReport::mrtrixDenoise,
            () -> ellipsa("denoise", images, OUT, "--mask", mask, "--corrections", "none"),
            () -> ellipsa("denoise", images, OUT, "--mask", mask),
            () -> ellipsa("denoise", brain("tensor.nii.gz"), OUT),
            CommandReport::mrtrixTrack,
            CommandReport::track,
            () -> (batch(many) - batch(one)) / FURTHER_SCANS);
    print("%n| Command | s | MRtrix, s | Share of MRtrix's time |%n|---|---|---|---|");
    row("`denoise --corrections none`", seconds[1], seconds[0]);
    row("`denoise`, with corrections", seconds[2], seconds[0]);
    row("Each further scan of a `batch`", seconds[6], seconds[0]);
    row("`track`", seconds[5], seconds[4]);
    print("%nFrom tensors, `denoise` takes %.2f s.", seconds[3]);
  }

  private static Path study(int scans) throws IOException {
    Path folder = Files.createDirectories(WORK.resolve("study-" + scans));
    for (int scan = 0; scan < scans; scan++) {
      for (String extension : List.of(".nii.gz", ".bval", ".bvec")) {
        Files.copy(
            brain("dwi" + extension), folder.resolve("scan" + scan + extension), REPLACE_EXISTING);
      }
    }
    return folder;
  }

  private static double batch(Path study) throws InterruptedException {
    return ellipsa("batch", study, "--out", study + "-out", "--mask", brain("mask.nii.gz"));
  }

  /** A second scan, as a share of the time without it. */
  private static void pair() throws InterruptedException {
    Path pair = Path.of(System.getProperty("ellipsa.data"), "pairs", "siemens");
    Path first = pair.resolve("first.nii.gz");
    double[] seconds =
        inTurn(
            ROUNDS,
            () -> ellipsa("denoise", first, OUT),
            () -> ellipsa("denoise", first, OUT, "--reversed", pair.resolve("second.nii.gz")));
    print(
        "%n`denoise` takes %.2f s, and %.2f s or %.2f times as long with `--reversed`.",
        seconds[0], seconds[1], seconds[1] / seconds[0]);
  }

  private static double mrtrixDenoise() throws InterruptedException {
    Path mask = brain("mask.nii.gz");
    Path clean = WORK.resolve("dwi.nii.gz");
    return mrtrix("dwidenoise", brain("dwi.nii.gz"), clean, "-mask", mask)
        + mrtrix(
            "dwi2tensor",
            clean,
            WORK.resolve("mrtrix.nii.gz"),
            "-mask",
            mask,
            "-fslgrad",
            brain("dwi.bvec"),
            brain("dwi.bval"));
  }

  private static double track() throws InterruptedException {
    Path mask = brain("mask.nii.gz");
    return ellipsa(
        "track",
        brain("dwi.nii.gz"),
        WORK.resolve("ours.tck"),
        "--mask",
        mask,
        "--seed",
        mask,
        "--seeds",
        SEEDS,
        "--step",
        1,
        "--min-fa",
        0.15,
        "--max-angle",
        45,
        "--min-length",
        10);
  }

  private static double mrtrixTrack() throws InterruptedException {
    Path mask = brain("mask.nii.gz");
    return mrtrix(
        "tckgen",
        brain("dwi.nii.gz"),
        WORK.resolve("mrtrix.tck"),
        "-algorithm",
        "Tensor_Det",
        "-fslgrad",
        brain("dwi.bvec"),
        brain("dwi.bval"),
        "-mask",
        mask,
        "-seed_image",
        mask,
        "-seeds",
        SEEDS,
        "-select",
        0,
        "-step",
        1,
        "-cutoff",
        0.15,
        "-angle",
        45,
        "-minlength",
        10);
  }

  private static void growth() throws InterruptedException {
    print(
        "%n| Phantom | Corrections | s | Peak memory, MB | Least heap, MB |%n|---|---|---|---|---|");
    grow("2 mm, 17 images", 2, 16);
    grow("Ten times the voxels", 2 / Math.cbrt(10), 16);
    grow("Ten times the images", 2, 169);
  }

  private static void grow(String title, double voxel, int directions) throws InterruptedException {
    ellipsa(
        "phantom",
        WORK.resolve("grown.nii"),
        "--voxel",
        voxel,
        "--directions",
        directions,
        "--dwi");
    for (String corrections : List.of("none", EVERY_CORRECTION)) {
      List<Object> denoise =
          List.of(
              LAUNCHER,
              "denoise",
              WORK.resolve("grown_dwi.nii.gz"),
              OUT,
              "--force",
              "--corrections",
              corrections);
      double[] seconds = new double[3];
      double[] megabytes = new double[seconds.length];
      for (int round = 0; round < seconds.length; round++) {
        Processes.Outcome run =
            Processes.run(joined(List.of("/usr/bin/time", "-f", "%M"), denoise));
        seconds[round] = run.seconds();
        megabytes[round] =
            Double.isNaN(run.seconds()) ? Double.NaN : lastNumber(run.output()) / 1024;
      }
      print(
          "| %s | %s | %.1f | %,.0f | %,d |",
          title,
          corrections.equals("none") ? "none" : "all",
          Timing.median(seconds),
          Timing.median(megabytes),
          leastHeap(denoise));
    }
  }

  /** Java takes what memory there is, so its peak says little of what the work needs. */
  private static int leastHeap(List<Object> command) throws InterruptedException {
    int fails = 64;
    int runs = 4096;
    while (runs > 1.15 * fails) {
      int heap = (int) Math.sqrt((double) fails * runs);
      Map<String, String> options = Map.of("ELLIPSA_OPTS", "-Xmx" + heap + "m");
      if (Double.isNaN(Processes.run(options, command.toArray()).seconds())) {
        fails = heap;
      } else {
        runs = heap;
      }
    }
    return runs;
  }

  private static double lastNumber(String output) {
    return Double.parseDouble(output.strip().lines().reduce("", (earlier, later) -> later));
  }

  private static Path brain(String suffix) {
    return Path.of(System.getProperty("ellipsa.data"), "real", "brain", "brain_" + suffix);
  }

  private static double ellipsa(String command, Object... words) throws InterruptedException {
    return Processes.run(joined(List.of(LAUNCHER, command, "--force"), List.of(words))).seconds();
  }

  private static double mrtrix(String command, Object... words) throws InterruptedException {
    return Processes.run(joined(List.of(command, "-force", "-quiet"), List.of(words))).seconds();
  }

  private static Object[] joined(List<Object> first, List<Object> second) {
    List<Object> words = new ArrayList<>(first);
    words.addAll(second);
    return words.toArray();
  }

  private static void row(String work, double ours, double theirs) {
    print("| %s | %.2f | %.2f | %.2f |", work, ours, theirs, ours / theirs);
  }
}
