package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ellipsa.io.internal.dicom.DicomParser.Element;

/**
 * Gives dcm2niix a folder with the checked files of one series and nothing else, under short names:
 * its buffers for a path hold 512 bytes, and it does not check them.
 */
final class Staging {
  private Staging() {}

  static void fill(Path folder, CheckedSeries series) throws IOException {
    List<DicomHeader> files = series.files();
    for (int i = 0; i < files.size(); i++) {
      DicomHeader header = files.get(i);
      String number = String.format(Locale.ROOT, "%08d", i + 1);
      if (ParFile.isPar(header.file())) {
        link(folder.resolve(number + ".PAR"), header.file());
        link(folder.resolve(number + ".REC"), ParFile.pixelsOf(header.file()));
      } else if (series.isRenumbered() && !header.syntax().isDeflated()) {
        copy(folder.resolve(number + ".dcm"), header, number);
      } else {
        link(folder.resolve(number + ".dcm"), header.file());
      }
    }
  }

  private static void link(Path link, Path file) throws IOException {
    try {
      Files.createSymbolicLink(link, file.toAbsolutePath());
    } catch (IOException | UnsupportedOperationException asOnWindows) {
      Files.copy(file, link);
    }
  }

  /** A copy with another instance number, which must have an even number of digits. */
  private static void copy(Path copy, DicomHeader header, String number) throws IOException {
    Element old = header.parsed().instanceNumber();
    ByteBuffer element = ByteBuffer.allocate(8 + number.length()).order(old.order());
    int tag = Tag.INSTANCE_NUMBER.number;
    element.putShort((short) (tag >> 16)).putShort((short) tag);
    if (old.explicit()) {
      element.put(Tag.INSTANCE_NUMBER.vr.getBytes(US_ASCII)).putShort((short) number.length());
    } else {
      element.putInt(number.length());
    }
    try (InputStream in = Files.newInputStream(header.file());
        OutputStream out = Files.newOutputStream(copy)) {
      out.write(in.readNBytes((int) Math.min(Integer.MAX_VALUE, old.start())));
      out.write(element.put(number.getBytes(US_ASCII)).array());
      in.skipNBytes(old.end() - old.start());
      in.transferTo(out);
    }
  }
}
