package org.ellipsa.correct.internal.resample;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Workers;

/** Corrected images, each with the voxels that the fit had better do without. */
public final class ResampledImages {
  private static final int VOXELS_PER_TASK = 1 << 16;

  private final float[][] images;
  private final BitSet[] doubtful;
  private final GradientTable table;

  ResampledImages(float[][] images, BitSet[] doubtful, GradientTable table) {
    this.images = images;
    this.doubtful = doubtful;
    this.table = table;
  }

  /** The images of several series on one grid, in their sequence. They are shared. */
  public static ResampledImages joined(List<ResampledImages> parts) {
    return new ResampledImages(
        parts.stream().flatMap(part -> Arrays.stream(part.images)).toArray(float[][]::new),
        parts.stream().flatMap(part -> Arrays.stream(part.doubtful)).toArray(BitSet[]::new),
        new GradientTable(
            parts.stream()
                .flatMapToDouble(part -> part.indices().mapToDouble(part.table::bValue))
                .toArray(),
            parts.stream().flatMap(ResampledImages::directions).toArray(double[][]::new)));
  }

  /** Not a copy. */
  public float[][] images() {
    return images;
  }

  /** With the b-vectors rotated into the pose of the result. */
  public GradientTable table() {
    return table;
  }

  /** Multiplies every image by a factor for each voxel, in a copy unless {@code inPlace} is set. */
  public void multiply(float[] factors, boolean inPlace, Workers workers) {
    workers.forEach(
        images.length,
        image -> {
          float[] values = inPlace ? images[image] : images[image].clone();
          for (int voxel = 0; voxel < values.length; voxel++) {
            values[voxel] *= factors[voxel];
          }
          images[image] = values;
        });
  }

  /** Turns the doubtful values of a voxel into NaN, if its other values give a sound tensor. */
  public void leaveOutDoubtful(Workers workers) {
    leaveOut(doubtful, workers);
  }

  /** The same for other voxels of each image, which must not be shared with an input. */
  public void leaveOut(BitSet[] unwanted, Workers workers) {
    BitSet any = new BitSet();
    Arrays.stream(unwanted).forEach(any::or);
    int[] voxels = any.stream().toArray();
    workers.forRanges(
        voxels.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          Sufficiency sufficiency = new Sufficiency(table);
          BitSet missing = new BitSet();
          for (int i = from; i < to; i++) {
            leaveOut(unwanted, voxels[i], sufficiency, missing);
          }
        });
  }

  private void leaveOut(BitSet[] unwanted, int voxel, Sufficiency sufficiency, BitSet missing) {
    missing.clear();
    for (int image = 0; image < images.length; image++) {
      if (unwanted[image].get(voxel) || !Float.isFinite(images[image][voxel])) {
        missing.set(image);
      }
    }
    if (sufficiency.canSpare(missing)) {
      for (int image = 0; image < images.length; image++) {
        if (unwanted[image].get(voxel)) {
          images[image][voxel] = Float.NaN;
        }
      }
    }
  }

  private IntStream indices() {
    return IntStream.range(0, images.length);
  }

  private Stream<double[]> directions() {
    return indices().mapToObj(table::direction);
  }
}
