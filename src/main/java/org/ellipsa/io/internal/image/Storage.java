package org.ellipsa.io.internal.image;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;

/**
 * How an image's numbers lie in a file: {@code run} voxels of one volume, then the same voxels of
 * the next. The run is 1 where components are fastest, and every voxel where they are slowest.
 */
public record Storage(
    SampleType type,
    ByteOrder order,
    int voxels,
    int volumes,
    int run,
    double slope,
    double intercept) {
  private static final int CHUNK = 1 << 14;

  /** More volumes than this are not tensors, so their float64 form is never written back. */
  private static final int MOST_COMPONENTS = 9;

  /** Little-endian float32. */
  public static Storage floats(Grid grid, int volumes, int run) {
    return new Storage(
        SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN, grid.voxelCount(), volumes, run, 1, 0);
  }

  /** The run where so many spatial axes are faster than that of the values. */
  public static int run(Grid grid, int fasterAxes) {
    return fasterAxes == 3 ? grid.voxelCount() : grid.stride(fasterAxes);
  }

  /** The same layout for what {@link TextDecoder} makes of numbers in text. */
  public static Storage doubles(Storage text) {
    return new Storage(
        SampleType.FLOAT64, ByteOrder.BIG_ENDIAN, text.voxels, text.volumes, text.run, 1, 0);
  }

  /** The same layout and byte order, for unscaled numbers of another type. */
  public Storage as(SampleType other) {
    return new Storage(other, order, voxels, volumes, run, 1, 0);
  }

  public long bytes() {
    return (long) voxels * volumes * type.bytes();
  }

  /** The heap that {@link #read} takes, in bytes. */
  long memory() {
    return (long) voxels * volumes * (keepsDoubles() ? 12 : 4);
  }

  /** The step between neighbouring values of scaled integers, or 0. */
  public double quantum() {
    return type.isInteger() ? Math.abs(slope) : 0;
  }

  public VoxelData read(InputStream in, Progress progress) throws IOException {
    float[][] floats = new float[volumes][voxels];
    double[][] doubles = keepsDoubles() ? new double[volumes][voxels] : null;
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK * type.bytes()).order(order);
    short[] shorts = new short[CHUNK];
    float[] chunk = new float[CHUNK];
    long total = (long) voxels * volumes;
    for (long first = 0; first < total; first += CHUNK) {
      progress.report((double) first / total);
      int count = (int) Math.min(CHUNK, total - first);
      if (in.readNBytes(bytes.array(), 0, count * type.bytes()) < count * type.bytes()) {
        throw new EOFException();
      }
      decode(bytes, shorts, chunk, count);
      forRuns(
          first,
          count,
          (at, volume, voxel, length) -> {
            System.arraycopy(chunk, at, floats[volume], voxel, length);
            for (int i = 0; doubles != null && i < length; i++) {
              doubles[volume][voxel + i] = value(bytes, at + i);
            }
          });
    }
    return new VoxelData(floats, doubles);
  }

  /** Lays out {@code count} unscaled floating-point samples, from the file's {@code first}. */
  public void encode(VoxelData samples, long first, int count, byte[] out) {
    ByteBuffer bytes = ByteBuffer.wrap(out).order(order);
    double[][] doubles = samples.exact();
    if (doubles == null) {
      var view = bytes.asFloatBuffer();
      forRuns(
          first,
          count,
          (at, volume, voxel, length) -> view.put(samples.volumes()[volume], voxel, length));
    } else {
      var view = bytes.asDoubleBuffer();
      forRuns(
          first, count, (at, volume, voxel, length) -> view.put(doubles[volume], voxel, length));
    }
  }

  private interface RunAction {
    void accept(int at, int volume, int voxel, int length);
  }

  private void forRuns(long first, int count, RunAction action) {
    int volume = (int) (first / run % volumes);
    int start = (int) (first / run / volumes * run);
    int offset = (int) (first % run);
    for (int at = 0; at < count; offset = 0) {
      int length = Math.min(run - offset, count - at);
      action.accept(at, volume, start + offset, length);
      at += length;
      if (++volume == volumes) {
        volume = 0;
        start += run;
      }
    }
  }

  private void decode(ByteBuffer bytes, short[] shorts, float[] chunk, int count) {
    if (type == SampleType.FLOAT32 && !isScaled()) {
      bytes.asFloatBuffer().get(chunk, 0, count);
    } else if (type.bytes() == Short.BYTES) {
      bytes.asShortBuffer().get(shorts, 0, count);
      widen(shorts, chunk, count);
    } else {
      for (int i = 0; i < count; i++) {
        chunk[i] = (float) value(bytes, i);
      }
    }
  }

  /** Scanners store 16 bits. A plain loop is fast before it is compiled, which a buffer is not. */
  private void widen(short[] shorts, float[] chunk, int count) {
    int bits = type == SampleType.UINT16 ? 0xFFFF : -1;
    for (int i = 0; i < count; i++) {
      chunk[i] = (float) (slope * (shorts[i] & bits) + intercept);
    }
  }

  private double value(ByteBuffer bytes, int sample) {
    return isScaled() ? slope * type.get(bytes, sample) + intercept : type.get(bytes, sample);
  }

  private boolean isScaled() {
    return slope != 1 || intercept != 0;
  }

  private boolean keepsDoubles() {
    // Labels may exceed a float's 24 bits.
    boolean wideLabels = volumes == 1 && type.isInteger() && type.bytes() > Short.BYTES;
    return wideLabels || (type == SampleType.FLOAT64 && volumes <= MOST_COMPONENTS);
  }
}
