package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.resample.Warp;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.dwi.PhantomPair;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Series;
import org.ellipsa.dwi.internal.phantom.AirCavities;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** A small distorted pair, and the ways in which a second series may differ from the first. */
final class PhantomPairs {
  static final Workers WORKERS = Workers.available();
  static final PhantomPair PAIR =
      Phantom.scanPair(new Acquisition(4, 4, 5, 40, 1000, 8, 1, false), WORKERS, Progress.NONE);
  static final Series FIRST = PAIR.first();
  static final Series SECOND = PAIR.second();
  static final Grid GRID = FIRST.images().grid();
  static final Mask BRAIN = PAIR.phantom().truth().foreground();

  private PhantomPairs() {}

  static JoinedSeries correct(List<Series> fitted, List<Series> reversed, String corrections) {
    Mask all = Mask.where(fitted.get(0).images().grid(), voxel -> true);
    return SeriesCorrector.correct(
        fitted, reversed, all, Corrections.parse(corrections), false, WORKERS, Progress.NONE);
  }

  static TensorField fit(DiffusionImages images) {
    return images.fit(BRAIN, WORKERS, Progress.NONE);
  }

  /** The root mean square error of a displacement in the brain, in mm. */
  static double error(float[] displacement) {
    float[] truth = PAIR.displacement();
    return Math.sqrt(
        Arrays.stream(BRAIN.voxels())
            .mapToDouble(voxel -> Math.pow(displacement[voxel] - truth[voxel], 2))
            .average()
            .orElseThrow());
  }

  /** A further scan, with noise of its own, that has a share of the first one's distortion. */
  static Series rescanned(double share) {
    AirCavities cavities = new AirCavities(GRID, share);
    Random random = new Random(5);
    DiffusionImages straight =
        new DiffusionImages(GRID, PAIR.phantom().images(), PAIR.phantom().gradients());
    Series series = new Series("rescan", straight, FIRST.protocol());
    Series distorted =
        mapped(
            series,
            image -> {
              float[] values = cavities.distort(image);
              for (int voxel = 0; voxel < values.length; voxel++) {
                values[voxel] = (float) Math.abs(values[voxel] + 10 * random.nextGaussian());
              }
              return values;
            });
    return encoded(distorted, new PhaseEncoding(1, (int) Math.signum(share)));
  }

  static Series encoded(Series series, PhaseEncoding encoding) {
    return new Series(
        series.name(), series.images(), series.protocol().withPhaseEncoding(encoding));
  }

  static Series only(Series series, int from, int to) {
    return series.with(series.images().only(IntStream.range(from, to).toArray()));
  }

  static Series mapped(Series series, UnaryOperator<float[]> change) {
    return on(series.images().grid(), series, change);
  }

  static Series brighter(Series series, float factor) {
    return mapped(
        series,
        image -> {
          float[] values = image.clone();
          for (int voxel = 0; voxel < values.length; voxel++) {
            values[voxel] *= factor;
          }
          return values;
        });
  }

  /** The same anatomy, interpolated onto another grid. */
  static Series resampled(Series series, Grid grid) {
    Warp warp = Warp.rigid(grid, Affine.IDENTITY);
    return on(grid, series, image -> warp.unwarp(new ScalarImage(series.images().grid(), image)));
  }

  /** The same voxels and b-vectors, after the head and the slices have moved together. */
  static Series moved(Series series, Affine motion) {
    GradientTable table = series.images().table();
    double[] bValues = IntStream.range(0, table.size()).mapToDouble(table::bValue).toArray();
    double[][] directions = new double[table.size()][];
    Arrays.setAll(directions, image -> motion.turn(table.direction(image)));
    float[][] images = new float[table.size()][];
    Arrays.setAll(images, series.images()::image);
    Grid grid = motion.inverse().movedGrid(series.images().grid());
    return series.with(new DiffusionImages(grid, images, new GradientTable(bValues, directions)));
  }

  /** The phantom's grid with its axes in the order y, z, x, and y running backwards. */
  static Grid reordered() {
    double last = GRID.size(1) - 1;
    Affine toOld = new Affine(0, 0, 1, 0, -1, 0, 0, last, 0, 1, 0, 0);
    double[] affine = Affine.toScanner(GRID).after(toOld).entries();
    return new Grid(GRID.size(1), GRID.size(2), GRID.size(0), affine);
  }

  /** Several series on one grid, in one file. */
  static Series concatenated(Series... parts) {
    List<float[]> images = new ArrayList<>();
    List<double[]> directions = new ArrayList<>();
    List<Double> bValues = new ArrayList<>();
    for (Series part : parts) {
      for (int image = 0; image < part.images().count(); image++) {
        images.add(part.images().image(image));
        directions.add(part.images().table().direction(image));
        bValues.add(part.images().table().bValue(image));
      }
    }
    GradientTable table =
        new GradientTable(
            bValues.stream().mapToDouble(b -> b).toArray(), directions.toArray(double[][]::new));
    Grid grid = parts[0].images().grid();
    return parts[0].with(new DiffusionImages(grid, images.toArray(float[][]::new), table));
  }

  private static Series on(Grid grid, Series series, UnaryOperator<float[]> change) {
    float[][] images = new float[series.images().count()][];
    Arrays.setAll(images, image -> change.apply(series.images().image(image)));
    return series.with(new DiffusionImages(grid, images, series.images().table()));
  }
}
