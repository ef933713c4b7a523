package org.ellipsa.filter;

import static org.ellipsa.benchmark.Timing.inTurn;
import static org.ellipsa.benchmark.Timing.median;
import static org.ellipsa.benchmark.Timing.print;
import static org.ellipsa.benchmark.Timing.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.benchmark.Processes;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * The speed of the filters; NaN marks a missing peer or a failed run. Arguments name the parts to
 * run: steps, scaling, memory.
 */
public final class SpeedReport {
  private static final Path LAUNCHER = Path.of("target/ellipsa/bin/ellipsa");
  private static final Path WORK = Path.of("target/speed");
  private static final Path OUT = WORK.resolve("out.nii.gz");
  private static final Path BRAIN = Workloads.file("tensor.nii.gz");
  private static final List<String> STEPPED =
      List.of("split", "affine", "log-euclidean", "euclidean");
  private static final Workers ONE = new Workers(1);
  private static final Workers TWO = new Workers(2);

  private final TensorField brain = Workloads.brain();

  private SpeedReport() throws IOException {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Files.createDirectories(WORK);
    SpeedReport report = new SpeedReport();
    for (String part : args.length > 0 ? args : new String[] {"steps", "scaling", "memory"}) {
      switch (part) {
        case "steps" -> report.steps();
        case "scaling" -> report.scaling();
        case "memory" -> report.memory();
        default -> throw new IllegalArgumentException("There is no part called " + part);
      }
    }
  }

  private void steps() throws InterruptedException {
    double itk = median(3, SpeedReport::itkStep);
    print("%n| One step | ms | Times ITK's speed |%n|---|---|---|");
    row("ITK", itk, itk);
    for (String method : STEPPED) {
      row("`" + method + "`", step(brain, method, TWO, 100), itk);
    }
    for (String method : STEPPED.subList(0, 2)) {
      for (int steps : new int[] {50, 500}) {
        double[] seconds =
            inTurn(
                5,
                () -> denoise(BRAIN, "--method", method, "--iterations", 5 + steps),
                () -> denoise(BRAIN, "--method", method, "--iterations", 5));
        row(
            "`" + method + "`, " + steps + " more steps in a new process",
            (seconds[0] - seconds[1]) / steps,
            itk);
      }
    }
    row("`split` on EJML, one thread", ejmlStep(), itk);
    row("bare copy of the field", median(200, this::copy), itk);
  }

  private void scaling() throws InterruptedException {
    TensorField tenfold = Workloads.stacked(brain, 10);
    print(
        "%n| Filtering, warm | ms | Gain from two threads | Time for ten times the voxels |%n|---|---|---|---|");
    for (Method method : Methods.all()) {
      median(20, () -> filter(brain, method, TWO));
      double[] seconds =
          inTurn(
              11,
              () -> filter(brain, method, TWO),
              () -> filter(brain, method, ONE),
              () -> filter(tenfold, method, TWO));
      scalingRow("`" + method + "`, whole", seconds);
    }
    for (String method : STEPPED.subList(0, 2)) {
      double[] seconds =
          inTurn(
              5,
              () -> step(brain, method, TWO, 50),
              () -> step(brain, method, ONE, 50),
              () -> step(tenfold, method, TWO, 10));
      scalingRow("`" + method + "`, one step", seconds);
    }
  }

  /** From the times on two threads, on one, and for the tenfold volume. */
  private static void scalingRow(String work, double[] seconds) {
    double two = seconds[0];
    print("| %s | %.1f | %.2f | %.1f |", work, 1e3 * two, seconds[1] / two, seconds[2] / two);
  }

  private void memory() throws IOException, InterruptedException {
    Path dense = WORK.resolve("dense.nii");
    WriteOptions replace = WriteOptions.keep().withForce(true);
    TensorWriter.write(
        Workloads.dense(brain),
        null,
        dense,
        replace,
        Provenance.of("benchmark"),
        TWO,
        Progress.NONE);
    print("%n| Dense 145×174×145 in a 1.5 GB heap | Whole process, s |%n|---|---|");
    for (Method method : Methods.all()) {
      Map<String, String> heap = Map.of("ELLIPSA_OPTS", "-Xmx1500m");
      Processes.Outcome run =
          Processes.run(
              heap,
              LAUNCHER,
              "denoise",
              dense,
              OUT,
              "--force",
              "--no-auto-mask",
              "--method",
              method);
      print("| `%s` | %.1f |", method, run.seconds());
    }
  }

  /**
   * What each of some more steps adds to a run of five, after a first run has prepared the tissue.
   */
  private static double step(TensorField field, String method, Workers workers, int steps) {
    Denoiser denoiser = new Denoiser(field, workers);
    Settings few = Fields.settings(method + " iterations=5");
    Settings many = Fields.settings(method + " iterations=" + (5 + steps));
    denoiser.run(few, Progress.NONE);
    return (time(() -> denoiser.run(many, Progress.NONE))
            - time(() -> denoiser.run(few, Progress.NONE)))
        / steps;
  }

  /** Everything from a field in memory to a field in memory, with automatic settings. */
  private static double filter(TensorField field, Method method, Workers workers) {
    return time(() -> new Denoiser(field, workers).run(Settings.of(method), Progress.NONE));
  }

  /** Timed on five slices and scaled to the brain, since it is so slow. */
  private double ejmlStep() {
    int middle = brain.grid().size(2) / 2;
    TensorField slab =
        brain.within(
            Mask.where(brain.grid(), v -> Math.abs(brain.grid().coordinate(v, 2) - middle) <= 2));
    SplitReference reference = new SplitReference(slab, 0.3);
    reference.step();
    return time(reference::step) * brain.foreground().count() / slab.foreground().count();
  }

  private double copy() {
    float[][] copies = new float[TensorField.COMPONENTS][brain.grid().voxelCount()];
    return time(
        () ->
            TWO.forEach(
                copies.length,
                c -> System.arraycopy(brain.plane(c), 0, copies[c], 0, copies[c].length)));
  }

  private static double itkStep() throws InterruptedException {
    Processes.Outcome run = Processes.run("target/itk-peer/itk_peer", BRAIN, 5);
    return Double.isNaN(run.seconds())
        ? Double.NaN
        : Double.parseDouble(run.output().split(" ", 2)[0]) / 5;
  }

  private static double denoise(Path in, Object... flags) throws InterruptedException {
    List<Object> words = new ArrayList<>(List.of(LAUNCHER, "denoise", in, OUT, "--force"));
    words.addAll(List.of(flags));
    return Processes.run(words.toArray()).seconds();
  }

  private static void row(String work, double seconds, double itk) {
    print("| %s | %,.1f | %,.2f |", work, 1e3 * seconds, itk / seconds);
  }
}
