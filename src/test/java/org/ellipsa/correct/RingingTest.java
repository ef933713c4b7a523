package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.correct.PhantomPairs.correct;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.dwi.Series;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bright square, as its truncated Fourier series shows it, is flat inside once it is unrung. */
class RingingTest {
  private static final double BACKGROUND = 1000;
  private static final double HEIGHT = 2000;

  /** The square's edges, as shares of the field of view. Neither lies between two voxels. */
  private static final double FROM = 0.2551;

  private static final double TO = 0.7334;

  @ParameterizedTest
  @CsvSource({"48, 48, 2", "51, 51, 0", "96, 48, 2", "96, 64, 1"})
  void ringingFallsAndTheEdgeStays(int size, int acquired, int sliceAxis) {
    Series series = square(size, acquired, sliceAxis, Protocol.UNKNOWN);
    JoinedSeries result = correct(List.of(series), List.of(), "gibbs");
    double[] before = profile(series.images(), sliceAxis);
    double[] after = profile(result.images(), sliceAxis);
    assertThat(result.applied()).containsExactly(Correction.GIBBS);
    assertThat(ripple(before, acquired)).isGreaterThan(0.015 * HEIGHT);
    assertThat(ripple(after, acquired)).isLessThan(0.4 * ripple(before, acquired));
    assertThat(steepest(after)).isGreaterThan(0.75 * steepest(before));
  }

  @Test
  void whatWasNotMeasuredStaysSo() {
    Series series = square(48, 48, 2, Protocol.UNKNOWN);
    series.images().image(0)[500] = Float.NaN;
    series.images().image(0)[700] = 0;
    float[] result = correct(List.of(series), List.of(), "gibbs").images().image(0);
    assertThat(result[500]).isNaN();
    assertThat(result[700]).isZero();
    assertThat(result[501]).isBetween(500f, 1500f);
  }

  @Test
  void partialFourierIsToldOf() {
    Series series = square(48, 48, 2, Protocol.UNKNOWN.withPartialFourier(0.75));
    assertThat(correct(List.of(series), List.of(), "gibbs").notices())
        .anyMatch(notice -> notice.is(SeriesNotice.RINGING_REMAINS));
  }

  private static Series square(int size, int acquired, int sliceAxis, Protocol protocol) {
    int[] sizes = {size, size, size};
    double[] spacing = {2, 2, 2};
    sizes[sliceAxis] = 3;
    spacing[sliceAxis] = 4;
    Grid grid = Grid.aligned(sizes[0], sizes[1], sizes[2], spacing[0], spacing[1], spacing[2]);
    double[] box = new double[size];
    Arrays.setAll(box, i -> box((double) i / size, acquired));
    float[] image = new float[grid.voxelCount()];
    Random random = new Random(1);
    for (int voxel = 0; voxel < image.length; voxel++) {
      double x = box[grid.coordinate(voxel, (sliceAxis + 1) % 3)];
      double y = box[grid.coordinate(voxel, (sliceAxis + 2) % 3)];
      image[voxel] = (float) (BACKGROUND + HEIGHT * x * y + random.nextGaussian());
    }
    GradientTable table = new GradientTable(new double[1], new double[1][3]);
    return new Series("square", new DiffusionImages(grid, new float[][] {image}, table), protocol);
  }

  private static double box(double x, int acquired) {
    double sum = TO - FROM;
    for (int k = 1; 2 * k < acquired; k++) {
      double angle = 2 * Math.PI * k;
      sum += (Math.sin(angle * (TO - x)) - Math.sin(angle * (FROM - x))) / (Math.PI * k);
    }
    return sum;
  }

  /** Through the middle of the square. */
  private static double[] profile(DiffusionImages images, int sliceAxis) {
    Grid grid = images.grid();
    int along = (sliceAxis + 1) % 3;
    int start = grid.size(along) / 2 * grid.stride((sliceAxis + 2) % 3);
    double[] profile = new double[grid.size(along)];
    Arrays.setAll(profile, i -> images.image(0)[start + i * grid.stride(along)]);
    return profile;
  }

  /** The root mean square error from one to six acquired voxels inside each edge. */
  private static double ripple(double[] profile, int acquired) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < profile.length; i++) {
      double x = (double) i / profile.length;
      double depth = Math.min(x - FROM, TO - x) * acquired;
      if (depth > 1.2 && depth < 6) {
        sum += Math.pow(profile[i] - BACKGROUND - HEIGHT, 2);
        count++;
      }
    }
    return Math.sqrt(sum / count);
  }

  private static double steepest(double[] profile) {
    double steepest = 0;
    for (int i = 1; i < profile.length; i++) {
      steepest = Math.max(steepest, Math.abs(profile[i] - profile[i - 1]));
    }
    return steepest;
  }
}
