package org.ellipsa.io.internal.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.ellipsa.io.FileException;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/** A file's bytes, unzipped if they are gzip whatever the name says. */
public final class ByteSource implements Closeable {
  private static final int BUFFER = 1 << 16;

  /** Deflate cannot pack more bytes than this into one. */
  private static final int BEST_RATIO = 1032;

  private final Path file;
  private InputStream in;
  private long bytesLeft;
  private long position;
  private boolean zipped;

  private ByteSource(Path file) throws IOException {
    this.file = file;
    this.bytesLeft = Files.size(file);
    this.in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
  }

  /** Opens a file as it is. */
  public static ByteSource plain(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileException(file, "is not an ordinary file; give the name of an image.");
    }
    return new ByteSource(file);
  }

  public static ByteSource open(Path file) throws IOException {
    ByteSource source = plain(file);
    try {
      byte[] start = source.peek(3);
      if (start.length == 3 && start[0] == 0x1F && start[1] == (byte) 0x8B && start[2] == 8) {
        source.unzip();
      }
      return source;
    } catch (IOException e) {
      source.close();
      throw e;
    }
  }

  public Path file() {
    return file;
  }

  /** Treats the rest as gzip, of one member or several. */
  public void unzip() throws IOException {
    in = new BufferedInputStream(new GZIPInputStream(in, BUFFER));
    bytesLeft = Math.min(bytesLeft, Long.MAX_VALUE / BEST_RATIO) * BEST_RATIO;
    zipped = true;
  }

  /** Treats the rest as numbers in text, each of at least a digit and a separator. */
  public void decodeText() {
    in = new TextDecoder(file, in, false);
    bytesLeft = (bytesLeft + 1) / 2 * Double.BYTES;
  }

  public void decodeHex() {
    in = new TextDecoder(file, in, true);
    bytesLeft /= 2;
  }

  /** The number of bytes that have been read or skipped. */
  public long position() {
    return position;
  }

  /** The most bytes that can follow; exact in a plain file. */
  public long bytesLeft() {
    return bytesLeft;
  }

  /** The next line without its ending, cut at a length; null at the end of the file. */
  public @Nullable String line(int longest) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next != '\n' && line.size() < longest; next = in.read()) {
      if (next < 0 && line.size() == 0) {
        return null;
      }
      if (next < 0) {
        break;
      }
      line.write(next);
    }
    advance(line.size() + 1L);
    return line.toString(UTF_8).stripTrailing();
  }

  /** Up to {@code count} bytes, which will be read again. */
  public byte[] peek(int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }

  public byte[] read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    advance(count);
    return bytes;
  }

  public void skip(long count) throws IOException {
    if (count < 0 || count > bytesLeft) {
      throw new EOFException();
    }
    in.skipNBytes(count);
    advance(count);
  }

  private void advance(long count) {
    position += count;
    bytesLeft -= count;
  }

  /** Reads the image's numbers, once their size has been checked against the file and the heap. */
  public VoxelData samples(Storage storage, Progress progress) throws IOException {
    if (storage.bytes() > bytesLeft) {
      throw new EOFException();
    }
    HeaderLimits.checkMemory(file, storage);
    VoxelData samples = storage.read(in, progress);
    if (zipped) {
      // Gzip checks its CRC only at the end of the stream.
      in.transferTo(OutputStream.nullOutputStream());
    }
    return samples;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
