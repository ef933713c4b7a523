package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A little-endian DICOM file or item, whose attributes a test can change. */
final class DicomWriter {
  private static final String IMPLICIT = "1.2.840.10008.1.2";
  private static final int PIXEL_DATA = 0x7FE0_0010;

  private record Value(String vr, ByteBuffer bytes, List<DicomWriter> items) {}

  private final Map<Integer, Value> values = new TreeMap<>();
  private String syntax = IMPLICIT + ".1";

  /** Writes files under names whose order says nothing of theirs. */
  static Path write(List<DicomWriter> files, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (int i = 0; i < files.size(); i++) {
      Files.write(folder.resolve(name(i)), files.get(i).bytes());
    }
    return folder;
  }

  static String name(int place) {
    return Integer.toHexString((place + 1) * 0x9E3779B1);
  }

  DicomWriter set(Tag tag, Object value) {
    return set(tag.number, tag.vr, value);
  }

  /** Several values are parted by backslashes. */
  DicomWriter set(int tag, String vr, Object value) {
    String text = String.valueOf(value);
    ByteBuffer bytes = buffer(8 * text.length() + 8);
    if (Set.of("US", "UL", "SL", "FL", "FD").contains(vr)) {
      for (String part : text.split("\\\\", -1)) {
        double number = Double.parseDouble(part);
        switch (vr) {
          case "US" -> bytes.putShort((short) number);
          case "FL" -> bytes.putFloat((float) number);
          case "FD" -> bytes.putDouble(number);
          default -> bytes.putInt((int) number);
        }
      }
    } else {
      String padding = text.length() % 2 == 0 ? "" : vr.equals("UI") ? "\0" : " ";
      bytes.put((text + padding).getBytes(ISO_8859_1));
    }
    values.put(tag, new Value(vr, bytes, List.of()));
    return this;
  }

  DicomWriter items(int tag, List<DicomWriter> items) {
    values.put(tag, new Value("SQ", buffer(0), items));
    return this;
  }

  DicomWriter pixels(short[] pixels) {
    ByteBuffer bytes = buffer(2 * pixels.length);
    bytes.asShortBuffer().put(pixels);
    values.put(PIXEL_DATA, new Value("OW", bytes.position(2 * pixels.length), List.of()));
    return this;
  }

  DicomWriter without(Tag... tags) {
    Arrays.stream(tags).forEach(tag -> values.remove(tag.number));
    return this;
  }

  DicomWriter implicit() {
    return syntax(IMPLICIT);
  }

  DicomWriter syntax(String uid) {
    syntax = uid;
    return this;
  }

  byte[] bytes() {
    byte[] meta = new DicomWriter().set(Tag.TRANSFER_SYNTAX, syntax).elements(true);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(new byte[DicomParser.PREAMBLE]);
    out.writeBytes(DicomParser.MAGIC.getBytes(ISO_8859_1));
    out.writeBytes(new DicomWriter().set(0x0002_0000, "UL", meta.length).elements(true));
    out.writeBytes(meta);
    out.writeBytes(elements(!syntax.equals(IMPLICIT)));
    return out.toByteArray();
  }

  private byte[] elements(boolean explicit) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    values.forEach(
        (tag, value) -> {
          boolean sequence = value.vr.equals("SQ");
          out.writeBytes(
              head(tag, explicit ? value.vr : "", sequence ? -1 : value.bytes.position()));
          out.writeBytes(filled(value.bytes));
          for (DicomWriter item : value.items) {
            out.writeBytes(head(0xFFFE_E000, "", -1));
            out.writeBytes(item.elements(explicit));
            out.writeBytes(head(0xFFFE_E00D, "", 0));
          }
          out.writeBytes(sequence ? head(0xFFFE_E0DD, "", 0) : new byte[0]);
        });
    return out.toByteArray();
  }

  private static byte[] head(int tag, String vr, int length) {
    ByteBuffer head = buffer(12).putShort((short) (tag >> 16)).putShort((short) tag);
    head.put(vr.getBytes(ISO_8859_1));
    if (Set.of("OB", "OW", "SQ").contains(vr)) {
      return filled(head.putShort((short) 0).putInt(length));
    }
    return filled(vr.isEmpty() ? head.putInt(length) : head.putShort((short) length));
  }

  private static byte[] filled(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.position()];
    buffer.get(0, bytes);
    return bytes;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
