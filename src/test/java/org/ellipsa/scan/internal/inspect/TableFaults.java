package org.ellipsa.scan.internal.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;

/** Puts faults into a scan that was right. */
final class TableFaults {
  private TableFaults() {}

  static List<Integer> weighted(GradientTable table) {
    return new ArrayList<>(
        IntStream.range(0, table.size()).filter(i -> !table.isUnweighted(i)).boxed().toList());
  }

  /**
   * Rearranges the directions of the weighted images, or else whole entries with their b-values.
   */
  static DiffusionImages reordered(
      DiffusionImages scan, boolean whole, Consumer<List<Integer>> change) {
    GradientTable table = scan.table();
    List<Integer> places =
        whole ? IntStream.range(0, table.size()).boxed().toList() : weighted(table);
    List<Integer> sources = new ArrayList<>(places);
    change.accept(sources);
    double[] b = new double[table.size()];
    double[][] directions = new double[b.length][];
    for (int i = 0; i < b.length; i++) {
      int source = places.contains(i) ? sources.get(places.indexOf(i)) : i;
      b[i] = table.bValue(whole ? source : i);
      directions[i] = table.direction(source);
    }
    return scan.with(images(scan), new GradientTable(b, directions));
  }

  /** Scales the images from one on. */
  static DiffusionImages withGain(DiffusionImages scan, int from, double gain) {
    float[][] images = images(scan);
    for (int i = from; i < images.length; i++) {
      images[i] = images[i].clone();
      for (int voxel = 0; voxel < images[i].length; voxel++) {
        images[i][voxel] *= (float) gain;
      }
    }
    return scan.with(images, scan.table());
  }

  /** Gives the first half of the weighted images the signals of a share of their listed b-value. */
  static DiffusionImages withWeakerStart(DiffusionImages scan, double share) {
    float[][] images = images(scan);
    float[] baseline =
        images[
            IntStream.range(0, images.length)
                .filter(scan.table()::isUnweighted)
                .findFirst()
                .orElseThrow()];
    List<Integer> weighted = weighted(scan.table());
    for (int i : weighted.subList(0, weighted.size() / 2)) {
      images[i] = images[i].clone();
      for (int voxel = 0; voxel < baseline.length; voxel++) {
        images[i][voxel] =
            (float) (baseline[voxel] * Math.pow(images[i][voxel] / baseline[voxel], share));
      }
    }
    return scan.with(images, scan.table());
  }

  static float[][] images(DiffusionImages scan) {
    float[][] images = new float[scan.count()][];
    Arrays.setAll(images, scan::image);
    return images;
  }

  /** A share of one image, from its first slice on, times a factor. */
  static DiffusionImages withSpoilt(DiffusionImages scan, int image, double factor, double share) {
    float[][] images = images(scan);
    images[image] = images[image].clone();
    for (int voxel = 0; voxel < share * images[image].length; voxel++) {
      images[image][voxel] *= (float) factor;
    }
    return scan.with(images, scan.table());
  }
}
