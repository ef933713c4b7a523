package org.ellipsa.io.internal.streamlines;

import java.nio.ByteBuffer;
import org.ellipsa.tract.Streamline;

/** The bytes of a streamline file, which are little-endian. */
public interface StreamlineFormat {
  /** Its length does not depend on the count. */
  byte[] header(int count);

  /** Adds a streamline, which takes at most twelve bytes for each point and twelve more. */
  void put(Streamline streamline, ByteBuffer out);

  /** Adds what follows the last streamline: at most twelve bytes. */
  default void putEnd(ByteBuffer out) {}
}
