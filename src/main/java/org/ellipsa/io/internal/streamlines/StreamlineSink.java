package org.ellipsa.io.internal.streamlines;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;
import org.ellipsa.tract.Streamline;

/** Writes streamlines to a file as they come. */
public final class StreamlineSink {
  private static final int BUFFER = 1 << 20;
  private static final int POINT_BYTES = 3 * Float.BYTES;

  private final StreamlineFormat format;
  private final FileChannel file;
  private ByteBuffer buffer = allocate(BUFFER);
  private int count;

  private StreamlineSink(StreamlineFormat format, FileChannel file) {
    this.format = format;
    this.file = file;
  }

  /** Writes a whole file of all that a source hands over, and returns their number. */
  public static int write(
      StreamlineFormat format, FileChannel file, Consumer<Consumer<Streamline>> source)
      throws IOException {
    StreamlineSink sink = new StreamlineSink(format, file);
    sink.buffer.put(format.header(0));
    try {
      source.accept(sink::add);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    sink.finish();
    return sink.count;
  }

  private void add(Streamline streamline) {
    try {
      makeRoom(POINT_BYTES * (streamline.size() + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    format.put(streamline, buffer);
    count++;
  }

  private void finish() throws IOException {
    makeRoom(POINT_BYTES);
    format.putEnd(buffer);
    flush();
    file.position(0);
    buffer.put(format.header(count));
    flush();
  }

  private void makeRoom(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
    }
    if (buffer.capacity() < bytes) {
      buffer = allocate(bytes);
    }
  }

  private void flush() throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      file.write(buffer);
    }
    buffer.clear();
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
