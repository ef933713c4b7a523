package org.ellipsa.tract;

import static org.ellipsa.benchmark.Timing.print;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * How far streamlines through each method's result, at its automatic settings, drift from those
 * through the true tensors from the same seeds. Arguments: the accuracy cases, by default the
 * simulated ones.
 */
public final class DriftReport {
  private static final int SEEDS = 10_000;
  private static final double WHITE_MATTER_FA = 0.3;

  /** Steps are 1 mm long, so this is also the way from the seed at which drift is measured. */
  private static final int STEPS = 20;

  private static final double ON_TRACK_MM = 2;
  private static final Workers WORKERS = Workers.available();

  private final List<Vec3> seeds;
  private final List<List<Half>> truth;

  private DriftReport(TensorField field) {
    Eigensystem tensor = new Eigensystem();
    Mask white =
        Mask.where(
            field.grid(),
            voxel ->
                field.foreground().contains(voxel)
                    && tensor.of(field, voxel).fractionalAnisotropy() > WHITE_MATTER_FA);
    seeds =
        IntStream.range(0, SEEDS)
            .mapToObj(Seeds.within(white, SEEDS)::position)
            .map(at -> new Vec3(at[0], at[1], at[2]))
            .toList();
    truth = track(field);
  }

  public static void main(String[] args) throws IOException {
    List<String> cases =
        args.length > 0 ? List.of(args) : List.of("simulated-6", "simulated-12", "simulated-30");
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (String name : cases) {
      DriftReport report = new DriftReport(read(name, "truth.nii.gz"));
      TensorField noisy = read(name, "noisy.nii.gz");
      rows.computeIfAbsent("unfiltered", any -> new ArrayList<>()).add(report.drift(noisy));
      Denoiser denoiser = new Denoiser(noisy, WORKERS);
      for (Method method : Methods.all()) {
        TensorField result = denoiser.run(Settings.of(method), Progress.NONE).field();
        rows.computeIfAbsent("`" + method.name() + "`", any -> new ArrayList<>())
            .add(report.drift(result));
      }
    }
    print(
        "Median mm apart after %d mm / share within %.0f mm there / median mm between the ends%n",
        STEPS, ON_TRACK_MM);
    print("| Method | %s |%n|---|%s", String.join(" | ", cases), "---|".repeat(cases.size()));
    rows.forEach((method, cells) -> print("| %s | %s |", method, String.join(" | ", cells)));
  }

  /** Over the true halves that are long enough. One that a method ends early counts against it. */
  private String drift(TensorField field) {
    List<List<Half>> found = track(field);
    List<Half.Pair> pairs =
        IntStream.range(0, SEEDS)
            .mapToObj(seed -> Half.paired(truth.get(seed), found.get(seed)))
            .flatMap(List::stream)
            .filter(pair -> pair.reference().steps() >= STEPS)
            .toList();
    Distances onTheWay = new Distances(pairs, pair -> pair.apartAfter(STEPS));
    return String.format(
        Locale.ROOT,
        "%.2f / %.0f %% / %.1f",
        onTheWay.quantile(0.5),
        onTheWay.percentWithin(ON_TRACK_MM),
        new Distances(pairs, Half.Pair::endsApart).quantile(0.5));
  }

  private List<List<Half>> track(TensorField field) {
    TrackingRules rules = TrackingRules.of(field.grid()).withStep(1).withMinLength(0);
    Tracker tracker = new Tracker(field, rules, new Workers(1));
    return seeds.stream().map(seed -> Half.tracked(tracker, seed)).toList();
  }

  private static TensorField read(String name, String file) throws IOException {
    Path path = Path.of(System.getProperty("ellipsa.data"), "accuracy", name, file);
    return TensorReader.read(path, ReadOptions.automatic(), WORKERS, Progress.NONE).field();
  }
}
