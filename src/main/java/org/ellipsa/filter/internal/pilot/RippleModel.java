package org.ellipsa.filter.internal.pilot;

import java.util.List;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.pilot.PatchPca.Root;
import org.ellipsa.filter.internal.tissue.Tissue;

/**
 * The noise as tensors alone show it: in their finest ripple, the second difference along every
 * axis, which anatomy hardly excites.
 */
final class RippleModel implements NoiseModel {
  private final Tissue tissue;
  private final NoiseCorrelation grain;
  private final ClassNoise.Limits limits;
  private final float[] scales;
  private final Root even;
  private final Root odd;

  RippleModel(
      Tissue tissue, NoiseCorrelation grain, List<PatchClass> classes, PatchFeatures survey) {
    this.tissue = tissue;
    this.grain = grain;
    limits = ClassNoise.Limits.of(tissue, classes);
    scales = noiseScales(classes, survey);
    even = Root.of(grain.shape().covariance(true, grain.correlations()));
    odd = Root.of(grain.shape().covariance(false, grain.correlations()));
  }

  @Override
  public float[] scales() {
    return scales;
  }

  @Override
  public Covariance covariance(PatchClass members, List<Patches> examples) {
    ClassNoise seen = new ClassNoise(tissue, members, grain);
    examples.forEach(seen::add);
    return new Covariance(even, odd, seen.covariance(limits));
  }

  /** Each class fills a map of its own, so that the sums do not depend on the threads. */
  private float[] noiseScales(List<PatchClass> classes, PatchFeatures survey) {
    NoiseScales[] maps = new NoiseScales[classes.size()];
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    tissue
        .workers()
        .forEach(
            maps.length,
            k ->
                maps[k] =
                    new NoiseScales(samples.box(), grain.shape()).with(classes.get(k), survey));
    for (int k = 1; k < maps.length; k++) {
      maps[0].include(maps[k]);
    }
    return maps[0].scales(tissue.workers());
  }
}
