package org.ellipsa.io.internal.streamlines;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.image.TextHeader;
import org.ellipsa.tract.Streamline;

/** Reads a {@link TckFormat} file of any of MRtrix's four types. */
final class TckReader {
  private TckReader() {}

  static void read(ByteSource source, Consumer<Streamline> receiver) throws IOException {
    TextHeader header = TextHeader.read(source, "END");
    String type = header.text("datatype").toLowerCase(Locale.ROOT);
    if (!type.matches("float(32|64)[lb]e")) {
      throw header.invalid("datatype");
    }
    boolean wide = type.contains("64");
    ByteOrder order = type.endsWith("le") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    source.skip(offset(header) - source.position());
    float[] points = new float[3 * 256];
    int filled = 0;
    while (true) {
      ByteBuffer point = ByteBuffer.wrap(source.read(wide ? 24 : 12)).order(order);
      if (filled == points.length) {
        points = Arrays.copyOf(points, 2 * filled);
      }
      for (int axis = 0; axis < 3; axis++) {
        points[filled + axis] = wide ? (float) point.getDouble() : point.getFloat();
      }
      if (Float.isFinite(points[filled])) {
        for (int axis = 0; axis < 3; axis++) {
          StreamlineFile.checked(source.file(), points[filled++]);
        }
        StreamlineFile.checkSize(source.file(), filled / 3);
        continue;
      }
      if (filled > 0) {
        receiver.accept(new Streamline(Arrays.copyOf(points, filled)));
      }
      if (Float.isInfinite(points[filled])) {
        return;
      }
      filled = 0;
    }
  }

  private static long offset(TextHeader header) throws FileException {
    List<String> words = TextHeader.words(header.text("file"));
    if (words.size() != 2 || !words.get(0).equals(".") || !words.get(1).matches("\\d{1,15}")) {
      throw header.invalid("file");
    }
    return Long.parseLong(words.get(1));
  }
}
