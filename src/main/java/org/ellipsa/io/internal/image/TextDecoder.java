package org.ellipsa.io.internal.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.NumberTable;

/**
 * Turns NRRD's text encodings into bytes: hexadecimal pairs, or numbers into big-endian doubles.
 */
final class TextDecoder extends InputStream {
  private static final int LONGEST_WORD = 400;

  private final Path file;
  private final InputStream in;
  private final boolean hex;
  private final ByteBuffer pending = ByteBuffer.allocate(Double.BYTES).limit(0);

  TextDecoder(Path file, InputStream in, boolean hex) {
    this.file = file;
    this.in = in;
    this.hex = hex;
  }

  @Override
  public int read() throws IOException {
    if (!pending.hasRemaining()) {
      String word = word(hex ? 2 : LONGEST_WORD);
      if (word.isEmpty()) {
        return -1;
      }
      OptionalDouble number = hex ? hexadecimal(word) : NumberTable.parse(word);
      if (number.isEmpty()) {
        throw FileErrors.damaged(file, "some of its data are not numbers");
      }
      if (hex) {
        return (int) number.getAsDouble();
      }
      pending.clear().putDouble(0, number.getAsDouble());
    }
    return pending.get() & 0xFF;
  }

  /** Unlike the inherited method, this passes on every exception. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      int next = read();
      if (next < 0) {
        return i == 0 ? -1 : i;
      }
      bytes[offset + i] = (byte) next;
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private String word(int longest) throws IOException {
    StringBuilder word = new StringBuilder();
    while (word.length() < longest) {
      int next = in.read();
      boolean gap = next <= ' ' || next == ',';
      if (next < 0 || (gap && !word.isEmpty())) {
        break;
      }
      if (!gap) {
        word.append((char) next);
      }
    }
    return word.toString();
  }

  private static OptionalDouble hexadecimal(String pair) {
    int high = Character.digit(pair.charAt(0), 16);
    int low = pair.length() < 2 ? -1 : Character.digit(pair.charAt(1), 16);
    return high < 0 || low < 0 ? OptionalDouble.empty() : OptionalDouble.of(16 * high + low);
  }
}
