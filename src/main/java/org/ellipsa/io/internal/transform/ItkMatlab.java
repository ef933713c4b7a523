package org.ellipsa.io.internal.transform;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.space.Affine;

/**
 * ANTs's .mat: MATLAB version 4, with a column named after the transform's type and one named
 * "fixed". Each begins with five integers: its type, rows, columns, an imaginary flag and the
 * length of its name.
 */
final class ItkMatlab {
  /** Added to a variable's type for single precision, and for big-endian order. */
  private static final int SINGLE = 10;

  private static final int BIG_ENDIAN = 1000;

  private static final int MOST_VALUES = 64;
  private static final int LONGEST_NAME = 128;

  private ItkMatlab() {}

  /** A named column of numbers. */
  private static final class Variable {
    final String name;
    final double[] values;

    Variable(Path file, ByteBuffer bytes) throws FileException {
      int type = bytes.getInt() % BIG_ENDIAN;
      long count = (long) bytes.getInt() * bytes.getInt();
      int imaginary = bytes.getInt();
      int length = bytes.getInt();
      if ((type != 0 && type != SINGLE)
          || imaginary != 0
          || count < 0
          || count > MOST_VALUES
          || length < 1
          || length > LONGEST_NAME) {
        throw damaged(file);
      }
      byte[] letters = new byte[length];
      bytes.get(letters);
      name = new String(letters, 0, length - 1, US_ASCII);
      values = new double[(int) count];
      for (int i = 0; i < values.length; i++) {
        values[i] = type == SINGLE ? bytes.getFloat() : bytes.getDouble();
      }
    }
  }

  static boolean recognises(byte[] bytes) {
    return bytes.length >= 20 && (begins(bytes, ByteOrder.LITTLE_ENDIAN, 0) || isBigEndian(bytes));
  }

  /** The map in LPS mm. */
  static Affine parse(Path file, byte[] bytes) throws FileException {
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes)
            .order(isBigEndian(bytes) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    try {
      Variable transform = new Variable(file, buffer);
      Variable fixed = new Variable(file, buffer);
      if (buffer.hasRemaining()) {
        throw new FileException(file, "holds more than a transform; give a file with just one.");
      }
      return ItkTransform.of(file, transform.name, transform.values, fixed.values);
    } catch (BufferUnderflowException e) {
      throw damaged(file);
    }
  }

  private static boolean isBigEndian(byte[] bytes) {
    return begins(bytes, ByteOrder.BIG_ENDIAN, BIG_ENDIAN);
  }

  private static boolean begins(byte[] bytes, ByteOrder order, int orderCode) {
    int type = ByteBuffer.wrap(bytes).order(order).getInt() - orderCode;
    return type == 0 || type == SINGLE;
  }

  private static FileException damaged(Path file) {
    return new FileException(
        file, "is not a whole rigid or affine transform as ANTs writes it; write it again.");
  }
}
