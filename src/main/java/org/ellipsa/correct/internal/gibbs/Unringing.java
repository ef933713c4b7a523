package org.ellipsa.correct.internal.gibbs;

import static org.ellipsa.correct.SeriesNotice.RINGING_REMAINS;
import static org.ellipsa.correct.SeriesNotice.RINGING_REMOVED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.dwi.Series;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Unrings every slice of a series. It must come before any interpolation. */
public final class Unringing {
  /** A line must hold the windows on both sides of a voxel. */
  private static final int SHORTEST_LINE = 12;

  /** Under this share of the head's median, the magnitude has folded the ringing over. */
  private static final double DARK = 0.3;

  /** Partial Fourier that leaves out less than this rings much as full Fourier does. */
  private static final double NEARLY_FULL = 0.95;

  private final Series series;
  private final Grid grid;
  private final Workers workers;
  private final Gaps gaps;
  private final int sliceAxis;

  /** The two axes of a slice, and the samples that were acquired along each. */
  private final int[] axes;

  private final int[] acquired = new int[2];

  public Unringing(Series series, Workers workers) {
    this.series = series;
    this.workers = workers;
    grid = series.images().grid();
    Head head = new Head(series.images(), workers);
    gaps = Gaps.common(head);
    sliceAxis = sliceAxis(grid, series.protocol());
    axes = IntStream.range(0, 3).filter(axis -> axis != sliceAxis).toArray();
    // A weighted image has the flattest spectrum.
    int[] images = head.images();
    float[] image = series.images().image(images.length > 0 ? images[images.length / 2] : 0);
    float least = (float) (DARK * head.median(image));
    for (int i = 0; i < axes.length; i++) {
      acquired[i] = AcquiredMatrix.along(grid, axes[i], image, least);
    }
  }

  /** False if the slices are too small. */
  public boolean isPossible() {
    return Math.min(acquired[0], acquired[1]) >= SHORTEST_LINE;
  }

  /** The unrung images, in the arrays of the input if {@code inPlace} is set. */
  public DiffusionImages run(boolean inPlace, Progress progress) {
    DiffusionImages scan = series.images();
    if (!isPossible()) {
      return scan;
    }
    float[][] images = new float[scan.count()][];
    workers.forEachWithScratch(
        images.length,
        () -> {
          SliceUnringing slices =
              new SliceUnringing(grid.size(axes[0]), grid.size(axes[1]), acquired[0], acquired[1]);
          return image -> {
            progress.report((double) image / images.length);
            images[image] = inPlace ? scan.image(image) : scan.image(image).clone();
            unring(images[image], slices);
          };
        });
    return scan.with(images, scan.table());
  }

  public List<Notice> notices() {
    if (!isPossible()) {
      return List.of(RINGING_REMAINS.of("The slices are too small to remove Gibbs ringing"));
    }
    List<Notice> notices = new ArrayList<>();
    boolean filled = acquired[0] < grid.size(axes[0]) || acquired[1] < grid.size(axes[1]);
    String matrix = ", at the matrix of about " + acquired[0] + "×" + acquired[1];
    notices.add(
        RINGING_REMOVED.of(
            "Removed Gibbs ringing" + (filled ? matrix + " from which it was zero-filled" : "")));
    if (series.protocol().partialFourier().orElse(1) < NEARLY_FULL) {
      notices.add(
          RINGING_REMAINS.of(
              "Partial Fourier adds wider ringing along the phase-encoding axis, which remains"));
    }
    return notices;
  }

  /**
   * Never the phase-encoding axis; else as the slice timing, the voxel sizes or their order say.
   */
  private static int sliceAxis(Grid grid, Protocol protocol) {
    int phase = protocol.phaseEncoding().map(known -> known.axis()).orElse(-1);
    return IntStream.of(2, 1, 0)
        .filter(axis -> axis != phase)
        .boxed()
        .max(
            Comparator.<Integer, Boolean>comparing(
                    axis -> grid.size(axis) == protocol.sliceTiming().size())
                .thenComparingLong(axis -> Math.round(100 * grid.spacing(axis) / grid.spacing(2))))
        .orElseThrow();
  }

  /** The edge of a mask is no edge of the anatomy, so gaps are bridged, and then stay gaps. */
  private void unring(float[] image, SliceUnringing slices) {
    Gaps own = gaps.with(image);
    float[] source = image.clone();
    own.fill(source);
    int width = grid.size(axes[0]);
    int[] offsets = new int[width * grid.size(axes[1])];
    for (int at = 0; at < offsets.length; at++) {
      offsets[at] = at % width * grid.stride(axes[0]) + at / width * grid.stride(axes[1]);
    }
    float[] slice = new float[offsets.length];
    for (int index = 0; index < grid.size(sliceAxis); index++) {
      int first = index * grid.stride(sliceAxis);
      for (int at = 0; at < slice.length; at++) {
        slice[at] = source[first + offsets[at]];
      }
      slices.unring(slice);
      for (int at = 0; at < slice.length; at++) {
        int voxel = first + offsets[at];
        // A magnitude has no sign, and a zero marks what was not measured.
        image[voxel] = Head.isSignal(image[voxel]) && slice[at] > 0 ? slice[at] : image[voxel];
      }
    }
  }
}
