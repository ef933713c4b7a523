package org.ellipsa.released;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.volume.TensorField;

/**
 * Digests of every bit of a result. They show that a change was only a rearrangement, not that a
 * result is right. A fingerprint that changes on purpose needs a line in the changelog.
 */
final class Fingerprints {
  private Fingerprints() {}

  static String of(TensorField field) {
    return of(IntStream.range(0, TensorField.COMPONENTS).mapToObj(field::plane).toList());
  }

  static String of(List<float[]> arrays) {
    MessageDigest digest = Checksum.start();
    for (float[] values : arrays) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
      bytes.asFloatBuffer().put(values);
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
