package org.ellipsa.io.internal.nrrd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.ImageReader;
import org.ellipsa.io.internal.image.SampleType;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.io.internal.image.TextHeader;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.nrrd.NrrdHeader.Space;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/** Reads NRRD, with its header attached or detached. */
public final class NrrdReader implements ImageReader {
  private static final Set<String> SPATIAL_KINDS = Set.of("domain", "space");
  private static final Set<String> KEPT_FIELDS = Set.of("content", "sampleunits");
  private static final int LONGEST_LINE = 1 << 20;

  private final ByteSource source;
  private final TextHeader text;
  private final NrrdHeader header;

  public NrrdReader(ByteSource source) throws IOException {
    this.source = source;
    this.text = TextHeader.read(source, "");
    this.header = parse(text);
  }

  public static boolean recognises(byte[] start) {
    return new String(start, ISO_8859_1).startsWith("NRRD000");
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public @Nullable Path dataFile() throws FileException {
    String name = text.text("datafile");
    if (name.matches("LIST( .*)?|.*%\\d*d.* -?\\d+")) {
      throw new FileException(
          text.file(), "spreads its data over several files; join them with 'unu save -f nrrd'.");
    }
    return name.isEmpty() ? null : text.sibling("data file", name);
  }

  @Override
  public VoxelData samples(Progress progress) throws IOException {
    Path data = dataFile();
    if (data == null) {
      return samples(source, progress);
    }
    try (ByteSource detached = ByteSource.plain(data)) {
      return samples(detached, progress);
    } catch (IOException e) {
      throw FileErrors.reading(data, e);
    }
  }

  private VoxelData samples(ByteSource source, Progress progress) throws IOException {
    Storage storage = header.storage();
    for (long line = skip(text, "lineskip"); line > 0; line--) {
      if (source.line(LONGEST_LINE) == null) {
        throw new EOFException();
      }
    }
    long bytes = skip(text, "byteskip");
    String encoding = text.text("encoding").toLowerCase(Locale.ROOT);
    switch (encoding) {
      case "raw" -> source.skip(bytes < 0 ? source.bytesLeft() - storage.bytes() : bytes);
      case "gzip", "gz" -> {
        source.unzip();
        source.skip(bytes);
      }
      case "ascii", "text", "txt" -> {
        source.skip(bytes);
        source.decodeText();
        return source.samples(Storage.doubles(storage), progress);
      }
      case "hex" -> {
        source.skip(bytes);
        source.decodeHex();
      }
      case "bzip2", "bz2" ->
          throw new FileException(
              text.file(),
              "is packed with bzip2, which Ellipsa cannot unpack; run 'unu save -f nrrd -e gzip' on it.");
      default -> throw text.invalid("encoding");
    }
    return source.samples(storage, progress);
  }

  private static long skip(TextHeader text, String key) throws FileException {
    return text.text(key).isEmpty() ? 0 : (long) text.numbers(key, 1)[0];
  }

  private static NrrdHeader parse(TextHeader text) throws FileException {
    double[] sizes = text.numbers("sizes", (int) text.numbers("dimension", 1)[0]);
    int valueAxis = valueAxis(text, sizes);
    List<Notice> notices = new ArrayList<>();
    Space space = NrrdGeometry.space(text, notices);
    Grid grid = NrrdGeometry.grid(text, space, sizes, valueAxis);
    int volumes = valueAxis < 0 ? 1 : HeaderLimits.volumes(text.file(), sizes[valueAxis]);
    Storage storage =
        new Storage(
            type(text),
            text.text("endian").equalsIgnoreCase("big")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN,
            grid.voxelCount(),
            volumes,
            Storage.run(grid, valueAxis < 0 ? 3 : valueAxis),
            1,
            0);
    List<String> remarks = new ArrayList<>();
    for (String line : text.lines()) {
      if (line.startsWith("#") || isPair(line) || KEPT_FIELDS.contains(TextHeader.key(line))) {
        remarks.add(line);
      }
    }
    return new NrrdHeader(
        grid,
        storage,
        space,
        NrrdGeometry.measurementFrame(text, space),
        List.copyOf(remarks),
        NrrdGradients.rows(text, volumes),
        List.copyOf(notices));
  }

  static boolean isPair(String line) {
    return line.contains(":=") && TextHeader.key(line).isEmpty();
  }

  /** The axis with no direction, or else of a kind that is not spatial; −1 for a plain volume. */
  private static int valueAxis(TextHeader text, double[] sizes) {
    List<String> directions =
        TextHeader.words(text.text("spacedirections").replaceAll("\\([^)]*\\)", " vector "));
    List<String> kinds = TextHeader.words(text.text("kinds").toLowerCase(Locale.ROOT));
    for (int axis = 0; axis < sizes.length; axis++) {
      if (directions.size() == sizes.length
          ? directions.get(axis).equalsIgnoreCase("none")
          : kinds.size() == sizes.length
              && !SPATIAL_KINDS.contains(kinds.get(axis))
              && !kinds.get(axis).matches("none|\\?+")) {
        return axis;
      }
    }
    return sizes.length == 4 ? 0 : -1;
  }

  private static SampleType type(TextHeader text) throws FileException {
    String name =
        text.text("type")
            .toLowerCase(Locale.ROOT)
            .replace("unsigned ", "u")
            .replace("signed ", "")
            .replaceAll(" int$|_t$| ", "");
    return switch (name) {
      case "char", "int8" -> SampleType.INT8;
      case "uchar", "uint8" -> SampleType.UINT8;
      case "short", "int16" -> SampleType.INT16;
      case "ushort", "uint16" -> SampleType.UINT16;
      case "int", "int32" -> SampleType.INT32;
      case "uint", "uint32" -> SampleType.UINT32;
      case "longlong", "int64" -> SampleType.INT64;
      case "ulonglong", "uint64" -> SampleType.UINT64;
      case "float" -> SampleType.FLOAT32;
      case "double" -> SampleType.FLOAT64;
      default -> throw text.invalid("type");
    };
  }
}
