package org.ellipsa.io.internal.streamlines;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.TrackingRules;

/**
 * MRtrix's .tck: a header of text, then points in scanner mm. A NaN point ends a streamline and an
 * infinite one the file.
 */
public final class TckFormat implements StreamlineFormat {
  static final String MAGIC = "mrtrix tracks";

  /** Room for the longest numbers. The header holds no text of a user's. */
  private static final int OFFSET = 320;

  private final TrackingRules rules;

  /**
   * MRtrix pairs a file of scalars with its streamlines by their "timestamp", which it compares as
   * text. A checksum of the points serves as well as a time, and keeps the file reproducible.
   */
  private final CRC32 checksum = new CRC32();

  /** The rules go into the header under MRtrix's own keys. */
  public TckFormat(TrackingRules rules) {
    this.rules = rules;
  }

  @Override
  public byte[] header(int count) {
    String text =
        String.join(
            "\n",
            MAGIC,
            "ellipsa_version: " + Release.version(),
            String.format(Locale.ROOT, "timestamp: %d.%010d", checksum.getValue(), count),
            "step_size: " + (float) rules.step(),
            "threshold: " + (float) rules.minFa(),
            "max_angle: " + (float) rules.maxAngle(),
            "min_dist: " + (float) rules.minLength(),
            "datatype: Float32LE",
            String.format(Locale.ROOT, "count: %010d", count),
            "file: . " + OFFSET,
            "END\n");
    return Arrays.copyOf(text.getBytes(US_ASCII), OFFSET);
  }

  @Override
  public void put(Streamline streamline, ByteBuffer out) {
    float[] points = streamline.points();
    out.asFloatBuffer().put(points);
    checksum.update(out.slice(out.position(), Float.BYTES * points.length));
    out.position(out.position() + Float.BYTES * points.length);
    putMark(Float.NaN, out);
  }

  @Override
  public void putEnd(ByteBuffer out) {
    putMark(Float.POSITIVE_INFINITY, out);
  }

  private static void putMark(float mark, ByteBuffer out) {
    out.putFloat(mark).putFloat(mark).putFloat(mark);
  }
}
