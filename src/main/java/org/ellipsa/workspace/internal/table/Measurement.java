package org.ellipsa.workspace.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.TractProfile;
import org.ellipsa.space.Roi;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.Definition;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.jspecify.annotations.Nullable;

/**
 * A region or bundle in one field of tensors. A bundle's voxels count by the length of streamline
 * in each, so that a stray streamline counts for little. Immutable.
 */
public final class Measurement {
  private final List<Streamline> streamlines;
  private final double meanLength;
  private final Roi voxels;
  private final IntToDoubleFunction weight;
  private final RegionStatistics statistics;

  private final @Nullable RegionEstimate estimate;
  private final @Nullable TractProfile profile;

  private Measurement(
      List<Streamline> streamlines, Roi voxels, IntToDoubleFunction weight, TensorField field) {
    this.streamlines = streamlines;
    this.voxels = voxels;
    this.weight = weight;
    meanLength = streamlines.stream().mapToDouble(Streamline::length).average().orElse(Double.NaN);
    statistics = new RegionStatistics(field, voxels, weight);
    estimate = null;
    profile = null;
  }

  private Measurement(
      Measurement plain, @Nullable RegionEstimate estimate, @Nullable TractProfile profile) {
    streamlines = plain.streamlines;
    voxels = plain.voxels;
    weight = plain.weight;
    meanLength = plain.meanLength;
    statistics = plain.statistics;
    this.estimate = estimate;
    this.profile = profile;
  }

  /** Tracks a bundle that has a recipe, and takes the statistics. */
  public static Measurement of(
      Definition definition, TensorField field, Workers workers, Progress progress) {
    if (definition instanceof DrawnRegion region) {
      return new Measurement(List.of(), region.roi().on(field.grid()), voxel -> 1, field);
    }
    List<Streamline> lines =
        definition instanceof BundleRecipe recipe
            ? recipe.track(field, workers, progress)
            : ((ImportedBundle) definition).streamlines();
    StreamlineDensity density = new StreamlineDensity(lines, field.grid());
    progress.report(1);
    return new Measurement(lines, density.voxels(), density::lengthIn, field);
  }

  /** With its estimate and its profile, which take longer, from the same tensors. */
  public Measurement completed(StructureTable.Tensors tensors, Progress progress) {
    if (statistics.count() == 0) {
      return this;
    }
    Roi tissue = voxels.where(tensors.field().foreground()::contains);
    RegionEstimate estimated =
        tensors.estimator().get().map(it -> it.estimate(tissue, weight)).orElse(null);
    progress.report(0.5);
    return new Measurement(
        this,
        estimated,
        streamlines.isEmpty()
            ? null
            : TractProfile.of(streamlines, tensors.field(), TractProfile.USUAL_NODES));
  }

  /** From the raw images, whatever the filter; empty if the scan has none. */
  public Optional<RegionEstimate> estimate() {
    return Optional.ofNullable(estimate);
  }

  /** Empty for a region, and for a bundle without streamlines. */
  public Optional<TractProfile> profile() {
    return Optional.ofNullable(profile);
  }

  /** None for a region. */
  public List<Streamline> streamlines() {
    return streamlines;
  }

  /** Of the streamlines, in mm; NaN without any. */
  public double meanLength() {
    return meanLength;
  }

  /** On the field's grid. */
  public Roi voxels() {
    return voxels;
  }

  public RegionStatistics statistics() {
    return statistics;
  }
}
