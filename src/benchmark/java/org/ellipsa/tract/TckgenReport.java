package org.ellipsa.tract;

import static org.ellipsa.benchmark.Timing.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ellipsa.benchmark.Processes;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * How far our streamlines end from those of MRtrix's {@code tckgen -algorithm Tensor_Det}, from the
 * same images and seeds. tckgen chooses the seeds, since it cannot be given any.
 */
public final class TckgenReport {
  private static final Path WORK = Path.of("target/tckgen");
  private static final int SEEDS = 10_000;
  private static final int STEPS = 10;

  private TckgenReport() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Files.createDirectories(WORK);
    Workers workers = new Workers(1);
    ReadOptions masked = ReadOptions.automatic().withMask(brain("mask.nii.gz"));
    TensorField field =
        TensorReader.read(brain("dwi.nii.gz"), masked, workers, Progress.NONE).field();
    TrackingRules rules = TrackingRules.of(field.grid()).withStep(1).withMinLength(0);
    Tracker ours = new Tracker(field, rules, workers);
    Map<Vec3, List<Half>> euler = tckgen();
    Map<Vec3, List<Half>> fourth = tckgen("-rk4");
    print(
        "| Pair | Ends | After %d mm, median | Ends apart: median | 75 %% | 90 %% | Within 2 mm |%n"
            + "|---|---|---|---|---|---|---|",
        STEPS);
    row("Ellipsa and `tckgen`", euler, seed -> Half.tracked(ours, seed));
    row("Ellipsa and `tckgen -rk4`", fourth, seed -> Half.tracked(ours, seed));
    euler.keySet().retainAll(fourth.keySet());
    row("`tckgen` and `tckgen -rk4`", euler, fourth::get);
  }

  private static void row(
      String title, Map<Vec3, List<Half>> reference, Function<Vec3, List<Half>> other) {
    List<Half.Pair> pairs = new ArrayList<>();
    reference.forEach((seed, halves) -> pairs.addAll(Half.paired(halves, other.apply(seed))));
    List<Half.Pair> longer =
        pairs.stream().filter(pair -> pair.reference().steps() >= STEPS).toList();
    Distances ends = new Distances(pairs, Half.Pair::endsApart);
    print(
        "| %s | %,d | %.2f | %.2f | %.1f | %.1f | %.0f %% |",
        title,
        pairs.size(),
        new Distances(longer, pair -> pair.apartAfter(STEPS)).quantile(0.5),
        ends.quantile(0.5),
        ends.quantile(0.75),
        ends.quantile(0.9),
        ends.percentWithin(2));
  }

  /** The streamlines by their seeds, which one thread and a fixed generator make repeatable. */
  private static Map<Vec3, List<Half>> tckgen(String... flags)
      throws IOException, InterruptedException {
    Path tracks = WORK.resolve("tracks.tck");
    Path seeds = WORK.resolve("seeds.csv");
    Path mask = brain("mask.nii.gz");
    List<Object> words = new ArrayList<>(List.of("tckgen", brain("dwi.nii.gz"), tracks));
    words.addAll(List.of("-fslgrad", brain("dwi.bvec"), brain("dwi.bval"), "-mask", mask));
    words.addAll(List.of("-seed_image", mask, "-seeds", SEEDS, "-output_seeds", seeds));
    words.addAll(List.of("-algorithm", "Tensor_Det", "-select", 0, "-nthreads", 0, "-force"));
    words.addAll(List.of("-step", 1, "-cutoff", 0.15, "-angle", 45, "-minlength", 10));
    words.addAll(List.of("-maxlength", 1000));
    words.addAll(List.of(flags));
    Processes.Outcome outcome = Processes.run(Map.of("MRTRIX_RNG_SEED", "1"), words.toArray());
    if (Double.isNaN(outcome.seconds())) {
      throw new IOException("tckgen failed: " + outcome.output());
    }
    List<Streamline> streamlines = StreamlineFile.read(tracks);
    Map<Vec3, List<Half>> bySeed = new LinkedHashMap<>();
    for (String line : Files.readAllLines(seeds)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        // The streamline's number, the seed's number, and its position.
        double[] cells = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
        Vec3 seed = new Vec3(cells[2], cells[3], cells[4]);
        bySeed.put(seed, Half.of(streamlines.get((int) cells[0]), seed));
      }
    }
    return bySeed;
  }

  private static Path brain(String ending) {
    return Path.of(System.getProperty("ellipsa.data"), "real/brain/brain_" + ending);
  }
}
