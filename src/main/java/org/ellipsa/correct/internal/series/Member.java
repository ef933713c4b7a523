package org.ellipsa.correct.internal.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.correct.internal.resample.SeriesResampler;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Series;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** One series of a scan, with its own artefacts and its mean images. Not for several threads. */
public final class Member {
  private final Series series;
  private final int input;
  private final boolean fitted;
  private final Artefacts artefacts;
  private final SeriesResampler resampler;

  /** By the first of the images that were averaged. */
  private final Map<Integer, ScalarImage> means = new HashMap<>();

  private @Nullable ScalarImage borrowed;

  Member(
      Series series,
      int input,
      boolean fitted,
      Corrections corrections,
      Workers workers,
      Progress progress) {
    this.series = series;
    this.input = input;
    this.fitted = fitted;
    OptionalInt axis =
        series.protocol().phaseEncoding().stream().mapToInt(known -> known.axis()).findAny();
    artefacts = Artefacts.estimate(series.images(), corrections, axis, workers, progress);
    resampler = new SeriesResampler(artefacts, workers);
  }

  /** A series as it is, for a quick comparison. */
  public static Member uncorrected(Series series, Workers workers) {
    return new Member(series, 0, false, Corrections.NONE, workers, Progress.NONE);
  }

  public Series series() {
    return series;
  }

  /** Its place among the series that the caller gave. */
  public int input() {
    return input;
  }

  public Artefacts artefacts() {
    return artefacts;
  }

  /** False if it serves only to measure the distortion. */
  boolean isFitted() {
    return fitted;
  }

  SeriesResampler resampler() {
    return resampler;
  }

  Grid grid() {
    return series.images().grid();
  }

  /** The shortest side of a voxel, in mm. */
  double voxelSize() {
    return Math.min(grid().spacing(0), Math.min(grid().spacing(1), grid().spacing(2)));
  }

  /** How far a motion of the scanner's space moves the head, as a root mean square in mm. */
  double displacement(Affine motion) {
    Affine centre = Affine.shift(artefacts.frame().centre());
    return artefacts.frame().displacement(centre.inverse().after(motion).after(centre));
  }

  GradientTable table() {
    return series.images().table();
  }

  /** The mean b = 0 image, which may be {@linkplain #borrow borrowed}. */
  Optional<ScalarImage> unweighted() {
    int[] images = Arrays.stream(artefacts.head().images()).filter(table()::isUnweighted).toArray();
    return images.length > 0 ? Optional.of(mean(images)) : Optional.ofNullable(borrowed);
  }

  /** Takes the b = 0 image of another series that is distorted alike, in this one's pose. */
  void borrow(float[] unweighted) {
    borrowed = new ScalarImage(grid(), unweighted);
  }

  /** The weighted images that are not blank, by shell. */
  List<int[]> shells() {
    int[] weighted =
        Arrays.stream(artefacts.head().images()).filter(i -> !table().isUnweighted(i)).toArray();
    return Shells.of(table(), weighted, SharedContrasts.SHELL_WIDTH);
  }

  /** The mean of a shell or of the b = 0 images, each corrected for its own artefacts. */
  ScalarImage mean(int[] images) {
    return means.computeIfAbsent(
        images[0], first -> new ScalarImage(grid(), resampler.mean(images)));
  }

  /** The image that shows the head best; empty if all are blank. */
  Optional<ScalarImage> anyMean() {
    return unweighted().or(() -> shells().stream().findFirst().map(this::mean));
  }
}
