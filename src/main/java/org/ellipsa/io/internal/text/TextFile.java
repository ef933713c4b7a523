package org.ellipsa.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ellipsa.io.FileException;

/** Small text files as editors save them: UTF-8, UTF-16 or Windows-1252. */
public final class TextFile {
  private static final int LARGEST = 1 << 23;

  private TextFile() {}

  /**
   * The text, with no byte-order mark and with no-break spaces as spaces.
   *
   * @param expected what the file should be, as in "a preset"
   */
  public static String read(Path file, String expected) throws FileException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileException(file, "is not an ordinary file; give the name of " + expected + ".");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LARGEST);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
    String text = decoded(bytes).replace("\uFEFF", "").replace('\u00A0', ' ');
    if (bytes.length == LARGEST || text.indexOf('\0') >= 0) {
      throw new FileException(file, "is not a short text file; give the name of " + expected + ".");
    }
    return text;
  }

  /** Excel and the old Notepad save Windows-1252, whose accents are never valid UTF-8. */
  private static String decoded(byte[] bytes) {
    Charset charset = charset(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      return new String(bytes, charset.equals(UTF_8) ? Charset.forName("windows-1252") : charset);
    }
  }

  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1)) {
      return UTF_16;
    }
    return bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
