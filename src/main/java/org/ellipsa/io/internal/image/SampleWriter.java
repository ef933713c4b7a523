package org.ellipsa.io.internal.image;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Writes an image's numbers, plain or as gzip. Blocks of a fixed size are deflated side by side and
 * joined into one gzip member, as pigz does, so the bytes do not depend on the number of threads.
 */
public final class SampleWriter {
  private static final int BLOCK = 1 << 15;
  private static final byte[] GZIP_HEADER = {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 4, (byte) 0xFF};
  private static final byte[] LAST_EMPTY_BLOCK = {3, 0};

  private final Header header;
  private final VoxelData samples;
  private final Storage storage;
  private final Workers workers;
  private final Progress progress;

  public SampleWriter(RawImage image, Workers workers, Progress progress) {
    this.header = image.header();
    this.samples = image.samples();
    this.storage = image.header().encodedStorage(samples.type());
    this.workers = workers;
    this.progress = progress;
  }

  /** Writes the header and the numbers for a file's name. NRRD zips only its numbers. */
  public void write(OutputStream out, Path name) throws IOException {
    byte[] encoded = header.encode(samples.type());
    if (header.zipsOnlyNumbers()) {
      out.write(encoded);
      write(out, new byte[0], true);
    } else {
      write(out, encoded, ImagePaths.hasExtension(name, ".gz"));
    }
  }

  /** Writes a prefix and then the numbers, both zipped or both plain. */
  private void write(OutputStream out, byte[] prefix, boolean zip) throws IOException {
    CRC32 crc = new CRC32();
    if (zip) {
      out.write(GZIP_HEADER);
    }
    Block start = new Block(prefix);
    start.pack(prefix.length, zip);
    start.writeTo(out, crc);
    long total = (long) storage.voxels() * storage.volumes();
    Block[] blocks = new Block[(int) Math.min(4L * workers.threads(), (total - 1) / BLOCK + 1)];
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] = new Block(new byte[BLOCK * storage.type().bytes()]);
    }
    for (long done = 0; done < total; done += (long) BLOCK * blocks.length) {
      progress.report((double) done / total);
      long base = done;
      int count = (int) Math.min(blocks.length, (total - done - 1) / BLOCK + 1);
      workers.forEach(
          count,
          i -> {
            long first = base + (long) i * BLOCK;
            int length = (int) Math.min(BLOCK, total - first);
            storage.encode(samples, first, length, blocks[i].plain);
            blocks[i].pack(length * storage.type().bytes(), zip);
          });
      for (int i = 0; i < count; i++) {
        blocks[i].writeTo(out, crc);
      }
    }
    if (zip) {
      out.write(LAST_EMPTY_BLOCK);
      byte[] trailer = new byte[8];
      ByteBuffer.wrap(trailer)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt((int) crc.getValue())
          .putInt((int) (prefix.length + storage.bytes()));
      out.write(trailer);
    }
    progress.report(1);
  }

  /** Buffers that serve block after block: fresh memory costs nearly as much as deflating it. */
  private static final class Block {
    private final byte[] plain;
    private byte[] packed = new byte[0];
    private int plainLength;
    private int packedLength;

    Block(byte[] plain) {
      this.plain = plain;
    }

    /** Deflates into blocks that end on a byte boundary and are not the last. */
    void pack(int length, boolean zip) {
      plainLength = length;
      packedLength = 0;
      if (!zip) {
        return;
      }
      Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
      try {
        deflater.setInput(plain, 0, length);
        do {
          if (packedLength == packed.length) {
            packed = Arrays.copyOf(packed, packed.length + plain.length * 9 / 8 + 64);
          }
          packedLength +=
              deflater.deflate(
                  packed, packedLength, packed.length - packedLength, Deflater.SYNC_FLUSH);
        } while (packedLength == packed.length);
      } finally {
        deflater.end();
      }
    }

    void writeTo(OutputStream out, CRC32 crc) throws IOException {
      crc.update(plain, 0, plainLength);
      if (packedLength > 0) {
        out.write(packed, 0, packedLength);
      } else {
        out.write(plain, 0, plainLength);
      }
    }
  }
}
