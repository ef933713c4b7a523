package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.Coordinates;
import org.ellipsa.filter.internal.noise.ImageNoise;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.noise.TensorNoise;
import org.ellipsa.filter.internal.pilot.PatchPca.Root;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A first estimate of the clean tensors. Each class of patches learns its own noise and its own
 * modes from the volume, and cleans its members with them.
 */
public final class Pilot {
  /** The plane after the tensor's six: the expected squared error of the deviator. */
  public static final int POSTERIOR_VARIANCE = COMPONENTS;

  /** The last plane: the variance of the measured tensor's noise in one coordinate. */
  public static final int NOISE = POSTERIOR_VARIANCE + 1;

  /** More examples than this, on average, would add little to what a class learns. */
  private static final int EXAMPLES_PER_CLASS = 3000;

  private static final int RANGE = 1 << 12;

  private final Tissue tissue;
  private final ScreenedTensors samples;
  private final NoiseCorrelation correlation;
  private final List<PatchClass> classes;
  private final NoiseModel model;
  private final float[] scales;
  private final float[] noise;
  private final float[] traceNoise;
  private final PatchAverager averager;
  private final AtomicInteger done = new AtomicInteger();

  private Pilot(
      Tissue tissue,
      NoiseCorrelation correlation,
      @Nullable ImageNoise measured,
      Progress progress) {
    this.tissue = tissue;
    Workers workers = tissue.workers();
    samples = ScreenedTensors.of(tissue);
    this.correlation = correlation;
    PatchFeatures features = new PatchFeatures(tissue, correlation.shape());
    progress.report(0.1);
    List<int[]> members = PatchClustering.of(tissue, features.means());
    PatchClass[] described = new PatchClass[members.size()];
    boolean[] sampled = new boolean[tissue.count()];
    for (int voxel : samples.box().sample(EXAMPLES_PER_CLASS * members.size())) {
      sampled[voxel] = true;
    }
    workers.forEach(
        described.length, k -> described[k] = new PatchClass(members.get(k), features, sampled));
    classes = Arrays.asList(described);
    progress.report(0.2);
    model =
        measured == null
            ? new DifferenceModel(tissue, TensorNoise.of(tissue))
            : new ResidualModel(tissue, measured);
    scales = model.scales();
    noise = new float[tissue.count()];
    traceNoise = new float[tissue.count()];
    averager = new PatchAverager(tissue, correlation.shape());
  }

  /**
   * The pilot's planes, up to {@link #NOISE}. Its tensors need not be positive definite.
   *
   * @param correlation that of the noise
   * @param measured the noise, or null to estimate it from the tensors
   * @param betweenClasses other work to spread over this stage
   */
  public static float[][] of(
      Tissue tissue,
      NoiseCorrelation correlation,
      @Nullable ImageNoise measured,
      Progress progress,
      Runnable betweenClasses) {
    if (!correlation.isMeasurable()) {
      return unlearnt(tissue);
    }
    Pilot pilot = new Pilot(tissue, correlation, measured, progress);
    // The largest first, so that no thread is left with a long one at the end.
    pilot.classes.sort(Comparator.comparingInt(each -> -each.voxels().length));
    tissue
        .workers()
        .forEachWithScratch(
            pilot.classes.size(),
            () -> pilot.new ClassFilter(progress.stage(0.25, 1), betweenClasses));
    return pilot.planes(tissue.workers());
  }

  private float[][] planes(Workers workers) {
    int count = samples.count();
    float[][] planes =
        Arrays.copyOf(FloatMatrices.zeros(POSTERIOR_VARIANCE + 1, count, workers), NOISE + 1);
    planes[NOISE] = noise;
    float[] cleaned = new float[COMPONENTS * count];
    workers.forRanges(
        count,
        RANGE,
        (from, to) -> averager.average(from, to, cleaned, planes[POSTERIOR_VARIANCE]));
    RareStructureRestorer restorer = new RareStructureRestorer(samples, correlation, cleaned);
    workers.forRanges(
        count, RANGE, (from, to) -> restorer.write(from, to, traceNoise, noise, planes));
    return planes;
  }

  /** With nothing to learn from, the measured tensors are their own pilot. */
  private static float[][] unlearnt(Tissue tissue) {
    float[][] planes =
        Arrays.copyOf(ScreenedTensors.of(tissue).planes(tissue.workers()), NOISE + 1);
    planes[POSTERIOR_VARIANCE] = new float[tissue.count()];
    planes[NOISE] = new float[tissue.count()];
    // Their squared distances hold 12 times the variance, which must not pass for edges.
    Arrays.fill(planes[NOISE], (float) (12 * TensorNoise.of(tissue).variance()));
    return planes;
  }

  /** One thread's scratch space. */
  private final class ClassFilter implements IntConsumer {
    private final Progress progress;
    private final Runnable betweenClasses;
    private final WienerShrinker shrinker = new WienerShrinker(tissue, correlation.shape());
    private final List<Patches> batches = new ArrayList<>();

    ClassFilter(Progress progress, Runnable betweenClasses) {
      this.betweenClasses = betweenClasses;
      this.progress = progress;
    }

    @Override
    public void accept(int index) {
      PatchClass members = classes.get(index);
      int examples = members.examples();
      int count = 2 * ((examples - 1) / (2 * Patches.CAPACITY) + 1);
      int width = (examples + count - 1) / count;
      for (int batch = 0; batch < count; batch++) {
        int from = Math.min(examples, batch * width);
        Patches patches = load(batch, members, from, Math.min(examples, from + width));
        patches.pad(width);
      }
      NoiseModel.Covariance seen = model.covariance(members, batches.subList(0, count));
      float[][] covariance = seen.tensorial();
      noteNoise(members.voxels(), Coordinates.deviatoricVariance(covariance), covariance[0][0]);
      Root tensorial = Root.of(covariance);
      double margin = tissue.tuned(Tuned.EDGE_MARGIN);
      PatchPca even =
          new PatchPca(moments(true, count, width), examples, seen.even(), tensorial, margin);
      PatchPca odd =
          new PatchPca(moments(false, count, width), examples, seen.odd(), tensorial, margin);
      for (int batch = 0; batch < count; batch++) {
        clean(batches.get(batch), even, odd);
      }
      int[] voxels = members.voxels();
      for (int from = examples; from < voxels.length; from += Patches.CAPACITY) {
        Patches rest = load(0, members, from, Math.min(voxels.length, from + Patches.CAPACITY));
        clean(rest, even, odd);
      }

      betweenClasses.run();
      progress.report((double) done.addAndGet(voxels.length) / samples.count());
    }

    private Patches load(int batch, PatchClass members, int from, int to) {
      if (batch == batches.size()) {
        batches.add(new Patches(samples.box(), samples.values(), correlation.shape()));
      }
      Patches patches = batches.get(batch);
      patches.load(members.voxels(), from, to, members.tensor());
      patches.standardise(scales);
      return patches;
    }

    private float[][] moments(boolean even, int count, int width) {
      float[][][] parts = new float[count][][];
      for (int batch = 0; batch < count; batch++) {
        parts[batch] = batches.get(batch).half(even);
      }
      return FloatMatrices.moments(parts, width);
    }

    private void noteNoise(int[] voxels, float variance, float traceVariance) {
      for (int voxel : voxels) {
        noise[voxel] = variance * scales[voxel] * scales[voxel];
        traceNoise[voxel] = traceVariance * scales[voxel] * scales[voxel];
      }
    }

    private void clean(Patches patches, PatchPca even, PatchPca odd) {
      shrinker.clean(patches, even, odd, averager.pairs());
      averager.add(patches, shrinker.posteriorVariance());
    }
  }
}
