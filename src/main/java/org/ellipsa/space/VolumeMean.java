package org.ellipsa.space;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ellipsa.space.internal.mean.Averager;
import org.ellipsa.space.internal.mean.Terms;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * The weighted mean of tensor volumes on one grid, voxel by voxel. Background takes no part in a
 * mean, and a voxel is foreground if volumes with at least half of the weight have a tensor there.
 *
 * <p>Only foreground is held in memory. If that exceeds a limit, the grid is done in several parts
 * and every volume is read once for each; the result is the same.
 */
public final class VolumeMean {
  private static final int VOXELS_PER_BLOCK = 1 << 11;

  /** With a volume being read and the collector's room, a process then stays under 2 GB. */
  private static final long MOST_BYTES = 640L << 20;

  /** The share of the time that goes to reading. */
  private static final double READING = 0.7;

  private final Grid grid;
  private final TensorMean method;
  private final double[] shares;
  private final Workers workers;
  private final long mostBytes;

  /**
   * Gives the volumes one at a time, and may be asked for each more than once.
   *
   * @param <E> what reading may throw
   */
  @FunctionalInterface
  public interface Volumes<E extends Exception> {
    /** The volume with this index, counted from 0. */
    TensorField get(int index) throws E;
  }

  /** The foreground of one volume in one block, as six values for each voxel that is present. */
  private record Piece(double share, double scale, BitSet present, FloatBuffer values) {}

  /**
   * Prepares a mean.
   *
   * @param weights one for each volume, not negative; only their ratios matter
   */
  public VolumeMean(Grid grid, TensorMean method, double[] weights, Workers workers) {
    this(
        grid, method, weights, workers, Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 3));
  }

  VolumeMean(Grid grid, TensorMean method, double[] weights, Workers workers, long mostBytes) {
    this.grid = grid;
    this.method = method;
    this.shares = TensorMean.shares(weights, weights.length);
    this.workers = workers;
    this.mostBytes = mostBytes;
  }

  /**
   * Reads the volumes and averages them. One of weight zero is not read.
   *
   * @throws IllegalArgumentException if a volume is on another grid
   */
  public <E extends Exception> TensorField of(Volumes<E> volumes, Progress progress) throws E {
    float[][] planes = new float[COMPONENTS][grid.voxelCount()];
    int blocks = (grid.voxelCount() - 1) / VOXELS_PER_BLOCK + 1;
    for (int done = 0; done < blocks; ) {
      int first = done;
      if (first > 0) {
        // The heap would otherwise grow by the last part before it freed that.
        System.gc();
      }
      Progress rest = progress.stage((double) first / blocks, 1);
      List<List<Piece>> part = read(volumes, first, blocks - first, rest);
      double size = (double) part.size() / (blocks - first);
      Progress averaging = rest.stage(READING * size, size);
      workers.forEach(
          part.size(),
          block -> {
            averaging.report((double) block / part.size());
            average(part.get(block), first + block, planes);
          });
      done += part.size();
    }
    return new TensorField(grid, planes);
  }

  /** Reads as many blocks as the memory allows, from the first on. */
  private <E extends Exception> List<List<Piece>> read(
      Volumes<E> volumes, int first, int blocks, Progress progress) throws E {
    List<List<Piece>> part = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      part.add(new ArrayList<>());
    }
    for (int index = 0; index < shares.length; index++) {
      if (shares[index] == 0) {
        continue;
      }
      TensorField volume = volumes.get(index);
      if (!volume.grid().matches(grid)) {
        throw new IllegalArgumentException("Volume " + (index + 1) + " is on another grid.");
      }
      double scale = TensorMean.scale(volume);
      double read = (index + 1.0) / shares.length;
      long bytes = 0;
      for (int block = 0; block < part.size(); block++) {
        part.get(block).add(piece(volume, first + block, shares[index], scale));
        for (Piece piece : part.get(block)) {
          bytes += (long) Float.BYTES * piece.values.capacity();
        }
        // The volumes still to come will be much like those so far.
        if (bytes > read * mostBytes) {
          part.subList(block + 1, part.size()).clear();
        }
      }
      progress.report(READING * read * part.size() / blocks);
    }
    return part;
  }

  private Piece piece(TensorField volume, int block, double share, double scale) {
    int start = block * VOXELS_PER_BLOCK;
    BitSet present = new BitSet(VOXELS_PER_BLOCK);
    for (int i = 0; i < Math.min(VOXELS_PER_BLOCK, grid.voxelCount() - start); i++) {
      present.set(i, volume.foreground().contains(start + i));
    }
    float[] values = new float[COMPONENTS * present.cardinality()];
    for (int i = present.nextSetBit(0), at = 0; i >= 0; i = present.nextSetBit(i + 1)) {
      for (int component = 0; component < COMPONENTS; component++) {
        values[at++] = volume.plane(component)[start + i];
      }
    }
    return new Piece(share, scale, present, FloatBuffer.wrap(values));
  }

  private void average(List<Piece> pieces, int block, float[][] planes) {
    Averager averager = method.averager();
    float[] encoded = new float[averager.size() * pieces.size()];
    Terms terms = new Terms(encoded, pieces.size());
    double[] tensor = new double[COMPONENTS];
    for (int i = 0; i < VOXELS_PER_BLOCK; i++) {
      terms.clear();
      for (int volume = 0; volume < pieces.size(); volume++) {
        Piece piece = pieces.get(volume);
        if (piece.present.get(i)) {
          for (int component = 0; component < COMPONENTS; component++) {
            tensor[component] = piece.values.get();
          }
          averager.encode(tensor, piece.scale, encoded, volume * averager.size());
          terms.add(volume * averager.size(), piece.share);
        }
      }
      if (terms.total() >= Resampler.LEAST_COVER) {
        if (terms.count() > 1) {
          averager.mean(terms, tensor);
        }
        for (int component = 0; component < COMPONENTS; component++) {
          planes[component][block * VOXELS_PER_BLOCK + i] = (float) tensor[component];
        }
      }
    }
  }
}
