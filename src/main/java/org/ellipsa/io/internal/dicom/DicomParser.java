package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@link Tag}s of one file (DICOM PS3.5, section 7) and passes over all else, pixels
 * included. A file beyond one of the limits below counts as damaged.
 */
final class DicomParser {
  static final int PREAMBLE = 128;
  static final String MAGIC = "DICM";

  private static final int DEEPEST_SEQUENCE = 32;
  static final int MOST_FRAMES = 200_000;
  private static final int LONGEST_VALUE = 1 << 10;
  private static final int LONGEST_CSA_HEADER = 1 << 20;
  private static final long LONGEST_INFLATED = 1L << 30;

  private static final int ITEM = 0xFFFE_E000;
  private static final int ITEM_END = 0xFFFE_E00D;
  private static final int SEQUENCE_END = 0xFFFE_E0DD;
  private static final int FLOAT_PIXEL_DATA = 0x7FE0_0008;
  private static final int PIXEL_DATA = 0x7FE0_0010;
  private static final long UNDEFINED = 0xFFFF_FFFFL;

  /** The value representations whose length takes four bytes. */
  private static final Set<String> LONG_FORM =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  private static final Pattern DIRECTIONS =
      Pattern.compile("sDiffusion\\.lDiffDirections\\s*=\\s*(\\d{1,6})");

  /**
   * What a file holds.
   *
   * @param pixelsAt where the value of its pixel data starts; 0 if it has none
   * @param whole false if it is cut short or malformed, and then the attributes are those before
   * @param instanceNumber where that element lies, or would
   */
  record Parsed(DataSet data, long pixelsAt, boolean whole, Element instanceNumber) {}

  /** The bytes of an element, from its tag on, and how the file encodes them. */
  record Element(long start, long end, boolean explicit, ByteOrder order) {
    static final Element NONE = new Element(0, 0, true, ByteOrder.LITTLE_ENDIAN);
  }

  private final DataSet data = new DataSet();
  private InputStream in;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long offset;
  private long limit = Long.MAX_VALUE;
  private long pixelsAt;
  private Element instanceNumber = Element.NONE;

  private DicomParser(InputStream in) {
    this.in = in;
  }

  static Parsed parse(Path file) {
    DicomParser parser = new DicomParser(InputStream.nullInputStream());
    Inflater inflater = new Inflater(true);
    boolean whole = true;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      parser.in = in;
      parser.readFile(inflater);
    } catch (IOException damaged) {
      whole = false;
    } finally {
      inflater.end();
    }
    return new Parsed(parser.data, parser.pixelsAt, whole, parser.instanceNumber);
  }

  private void readFile(Inflater inflater) throws IOException {
    if (peek(PREAMBLE + MAGIC.length()).startsWith(MAGIC, PREAMBLE)) {
      skip(PREAMBLE + MAGIC.length());
    }
    while (peek(2).equals("\2\0")) {
      boolean explicit = looksExplicit();
      readElement(readTag(), explicit, data, 0);
    }
    TransferSyntax syntax = new TransferSyntax(data.text(Tag.TRANSFER_SYNTAX));
    if (syntax.isDeflated()) {
      in = new BufferedInputStream(new InflaterInputStream(in, inflater));
      limit = LONGEST_INFLATED;
    }
    order = syntax.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    // By the bytes, since archives are known to state the wrong syntax.
    boolean explicit = looksExplicit();
    while (pixelsAt == 0 && !peek(1).isEmpty()) {
      long start = offset;
      int tag = readTag();
      readElement(tag, explicit, data, 0);
      int own = Tag.INSTANCE_NUMBER.number;
      if (tag == own || (tag > own && instanceNumber.equals(Element.NONE))) {
        instanceNumber = new Element(start, tag == own ? offset : start, explicit, order);
      }
    }
  }

  /** Reads what follows a tag. With nothing to read it into, it only finds the element's end. */
  private void readElement(int number, boolean explicit, @Nullable DataSet into, int depth)
      throws IOException {
    String vr = explicit ? new String(read(2).array(), ISO_8859_1) : "UN";
    if (explicit && LONG_FORM.contains(vr)) {
      skip(2);
    }
    long length = LONG_FORM.contains(vr) ? readLength() : Short.toUnsignedInt(read(2).getShort());
    Tag tag = into == null ? null : Tag.of(number);
    boolean known = tag != null && tag.vr.equals("SQ");
    if (number == PIXEL_DATA || number == FLOAT_PIXEL_DATA) {
      pixelsAt = depth == 0 ? offset : pixelsAt;
      skipPixels(length, depth == 0);
    } else if (known || length == UNDEFINED) {
      // PS3.5 6.2.2: what is inside a sequence of unknown VR is implicit.
      readSequence(length, !vr.equals("UN"), known ? into : null, tag, depth + 1);
    } else if (tag != null && into != null && length <= longest(tag)) {
      into.put(tag, decode(tag, vr.equals("UN") ? tag.vr : vr, read((int) length)));
    } else {
      skip(length);
    }
  }

  /** The items of a sequence are read into one data set, but for those that stand for frames. */
  private void readSequence(
      long length, boolean explicit, @Nullable DataSet into, @Nullable Tag tag, int depth)
      throws IOException {
    require(depth <= DEEPEST_SEQUENCE);
    for (long end = endOf(length); offset < end; ) {
      int marker = readTag();
      long itemEnd = endOf(readLength());
      if (marker == SEQUENCE_END) {
        return;
      }
      require(marker == ITEM && data.frames().size() < MOST_FRAMES);
      DataSet item = into != null && tag == Tag.PER_FRAME_GROUPS ? data.addFrame() : into;
      boolean itemExplicit = explicit && looksExplicit();
      if (item == null && itemEnd != Long.MAX_VALUE) {
        skip(itemEnd - offset);
      }
      while (offset < itemEnd) {
        int inner = readTag();
        if (inner == ITEM_END) {
          skip(4);
          break;
        }
        readElement(inner, itemExplicit, item, depth);
      }
    }
  }

  /** Compressed pixels come in fragments. Others must be as many as the header promises. */
  private void skipPixels(long length, boolean ofTheImage) throws IOException {
    if (length != UNDEFINED) {
      skip(length);
      double frames = Math.max(1, data.count(Tag.NUMBER_OF_FRAMES));
      double pixels = frames * data.count(Tag.ROWS) * data.count(Tag.COLUMNS);
      require(!ofTheImage || 8.0 * length >= pixels * data.count(Tag.BITS_ALLOCATED));
      return;
    }
    for (int marker = readTag(); marker != SEQUENCE_END; marker = readTag()) {
      require(marker == ITEM);
      skip(readLength());
    }
    skip(4);
  }

  private static int longest(Tag tag) {
    return tag == Tag.SIEMENS_DIRECTIONS ? LONGEST_CSA_HEADER : LONGEST_VALUE;
  }

  private static String decode(Tag tag, String vr, ByteBuffer value) {
    String text = ISO_8859_1.decode(value.duplicate()).toString();
    if (tag == Tag.SIEMENS_DIRECTIONS) {
      Matcher stated = DIRECTIONS.matcher(text);
      return stated.find() ? stated.group(1) : "";
    }
    int width =
        switch (vr) {
          case "US", "SS" -> 2;
          case "UL", "SL", "FL" -> 4;
          case "FD" -> 8;
          default -> 0;
        };
    StringJoiner numbers = new StringJoiner("\\");
    while (width > 0 && value.remaining() >= width) {
      numbers.add(
          switch (vr) {
            case "FD" -> String.valueOf(value.getDouble());
            case "FL" -> String.valueOf(value.getFloat());
            default -> String.valueOf(width == 2 ? value.getChar() : value.getInt());
          });
    }
    return width > 0 ? numbers.toString() : text.trim();
  }

  private long endOf(long length) {
    return length == UNDEFINED ? Long.MAX_VALUE : offset + length;
  }

  /** Whether two capitals follow the next tag. */
  private boolean looksExplicit() throws IOException {
    String next = peek(6);
    return next.length() == 6 && next.substring(4).chars().allMatch(c -> c >= 'A' && c <= 'Z');
  }

  private int readTag() throws IOException {
    ByteBuffer tag = read(4);
    return tag.getChar() << 16 | tag.getChar();
  }

  private long readLength() throws IOException {
    return Integer.toUnsignedLong(read(4).getInt());
  }

  private String peek(int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return new String(bytes, ISO_8859_1);
  }

  private ByteBuffer read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    offset += count;
    if (bytes.length < count || offset > limit) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** The last byte is read, since a file may be skipped beyond its end. */
  private void skip(long count) throws IOException {
    if (count > 0) {
      require(offset + count <= limit);
      in.skipNBytes(count - 1);
      offset += count - 1;
      read(1);
    }
  }

  private static void require(boolean wellFormed) throws IOException {
    if (!wellFormed) {
      throw new IOException("The file is not well-formed DICOM.");
    }
  }
}
