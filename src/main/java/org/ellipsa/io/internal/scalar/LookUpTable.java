package org.ellipsa.io.internal.scalar;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.TextFile;

/**
 * The names and colours of labels. It is read from a table with a header, as BIDS's {@code
 * dseg.tsv}, or from lines that start with the label, as FreeSurfer's, MRtrix's and ITK-SNAP's, or
 * from FSL's atlas XML. Where a label comes twice, the first line counts.
 */
public final class LookUpTable {
  public static final LookUpTable NONE = new LookUpTable(Map.of());

  private static final int OPAQUE = 0xFF000000;
  private static final String LABEL = "([-+]?\\d{1,10})(?:\\.0*)?";
  private static final String RGB =
      "\\s+(?<red>\\d{1,3})\\s+(?<green>\\d{1,3})\\s+(?<blue>\\d{1,3})";

  /** Label, name, and perhaps red, green, blue and transparency, and a comment. */
  private static final Pattern FREESURFER =
      Pattern.compile(LABEL + "\\s+(?<name>\\S.*?)(?:" + RGB + "(?:\\s+\\d{1,3})?(?:\\s*#.*)?)?");

  /** The same with FreeSurfer's tissue type after the transparency. */
  private static final Pattern TISSUE_TYPE =
      Pattern.compile(
          LABEL + "\\s+(?<name>\\S+)" + RGB + "\\s+(?:0|255)\\s+-?\\d{1,2}(?:\\s*#.*)?");

  /** Label, a short name, the name, red, green, blue and opacity. */
  private static final Pattern MRTRIX =
      Pattern.compile(
          LABEL + "\\s+(?<short>\\S+)\\s+(?<name>\\S*[^\\s\\d]\\S*)" + RGB + "\\s+(?:0|255)");

  /** Label, red, green, blue, three numbers for the display, and the name in quotes. */
  private static final Pattern ITK_SNAP =
      Pattern.compile(LABEL + RGB + "(?:\\s+[\\d.]+){3}\\s+\"(?<name>.*)\"");

  /** A spreadsheet saves an empty row as its separators, and may announce which they are. */
  private static final String NO_CONTENT = "(sep=)?[\\s,;]*";

  private static final Pattern HEADER = Pattern.compile("(?i)(?=.*\\bindex\\b)(?=.*\\bname\\b)");
  private static final Pattern HEX = Pattern.compile("#?(\\p{XDigit}{6})(\\p{XDigit}{2})?");

  record Entry(String name, OptionalInt colour) {
    Entry {
      // A name is printed, and must not drive the terminal.
      name = name.strip().replaceAll("\\p{Cc}", " ");
    }
  }

  private final Map<Integer, Entry> entries;

  LookUpTable(Map<Integer, Entry> entries) {
    this.entries = entries;
  }

  public static LookUpTable read(Path file) throws FileException {
    String text = TextFile.read(file, "a look-up table");
    if (text.strip().startsWith("<")) {
      return new LookUpTable(FslAtlas.names(file, text));
    }
    List<String> lines = text.lines().toList();
    List<Pattern> forms =
        hasShortNames(lines) ? List.of(MRTRIX) : List.of(ITK_SNAP, TISSUE_TYPE, FREESURFER);
    Map<Integer, Entry> entries = new HashMap<>();
    List<String> columns = List.of();
    CSVFormat format = null;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      if (line.matches(NO_CONTENT) || (line.strip().startsWith("#") && !isRow(columns, line))) {
        continue;
      }
      boolean understood;
      if (format != null) {
        understood = addRow(columns, cells(format, line), entries);
      } else if (entries.isEmpty() && isHeader(line)) {
        format = formatOf(line);
        columns = cells(format, line.toLowerCase(Locale.ROOT));
        understood = columns.contains("index") && columns.contains("name");
      } else {
        understood = addLine(forms, line.strip(), entries);
      }
      if (!understood) {
        throw notATable(file, "has no label and name on line " + number);
      }
    }
    if (entries.isEmpty()) {
      throw notATable(file, "names no label");
    }
    return new LookUpTable(entries);
  }

  /** This table, or another if this names nothing. */
  public LookUpTable or(LookUpTable other) {
    return isEmpty() ? other : this;
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Empty if the table has none. */
  public String nameOf(int label) {
    Entry entry = entries.get(label);
    return entry == null ? "" : entry.name();
  }

  /** As opaque ARGB. */
  public OptionalInt colourOf(int label) {
    Entry entry = entries.get(label);
    return entry == null ? OptionalInt.empty() : entry.colour();
  }

  /** A row whose first column is the colour starts as a comment does. */
  private static boolean isRow(List<String> columns, String line) {
    return columns.indexOf("color") == 0 && HEX.matcher(line.strip()).lookingAt();
  }

  private static boolean isHeader(String line) {
    return HEADER.matcher(line).lookingAt() && !FREESURFER.matcher(line.strip()).matches();
  }

  /** BIDS asks for tabs, but a spreadsheet may have saved commas or semicolons. */
  private static CSVFormat formatOf(String header) {
    String separator = Stream.of("\t", ",", ";").filter(header::contains).findFirst().orElse("\t");
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setTrim(true)
        .setTrailingData(true)
        .setLenientEof(true)
        .get();
  }

  private static List<String> cells(CSVFormat format, String line) {
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.getRecords().get(0).toList();
    } catch (IOException e) {
      throw new UncheckedIOException("Text in memory cannot fail to be read.", e);
    }
  }

  private static boolean addRow(List<String> columns, List<String> cells, Map<Integer, Entry> to) {
    Matcher label = Pattern.compile(LABEL).matcher(cell(columns, cells, "index"));
    if (!label.matches()) {
      return false;
    }
    String name = cell(columns, cells, "name");
    Matcher hex = HEX.matcher(cell(columns, cells, "color"));
    OptionalInt colour =
        hex.matches()
            ? OptionalInt.of(OPAQUE | Integer.parseInt(hex.group(1), 16))
            : OptionalInt.empty();
    add(label.group(1), new Entry(name.equals("n/a") ? "" : name, colour), to);
    return true;
  }

  private static String cell(List<String> columns, List<String> cells, String column) {
    int place = columns.indexOf(column);
    return place >= 0 && place < cells.size() ? cells.get(place) : "";
  }

  /**
   * Names of two words look the same in a line. But MRtrix's short names mostly differ and are no
   * sides, and its colours are opaque.
   */
  private static boolean hasShortNames(List<String> lines) {
    Set<String> seen = new HashSet<>();
    for (String line : lines.stream().map(String::strip).toList()) {
      Matcher parts = MRTRIX.matcher(line);
      boolean fits =
          parts.matches()
              && (line.endsWith("255") || parts.group(1).equals("0"))
              && !parts.group("short").matches("(?i)left|right|[lr]h?");
      if (fits) {
        seen.add(parts.group("short"));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        return false;
      }
    }
    return seen.size()
        > lines.stream().filter(line -> MRTRIX.matcher(line.strip()).matches()).count() / 2;
  }

  private static boolean addLine(List<Pattern> forms, String line, Map<Integer, Entry> to) {
    Matcher parts =
        forms.stream()
            .map(form -> form.matcher(line))
            .filter(Matcher::matches)
            .findFirst()
            .orElse(null);
    if (parts == null) {
      return false;
    }
    List<String> channels = List.of("red", "green", "blue");
    OptionalInt colour =
        parts.group("red") == null
            ? OptionalInt.empty()
            : colour(channel -> Integer.parseInt(parts.group(channels.get(channel))));
    add(parts.group(1), new Entry(parts.group("name").replaceAll("\\s+", " "), colour), to);
    return true;
  }

  /** No image has a label beyond 32 bits, so its name is not needed. */
  private static void add(String label, Entry entry, Map<Integer, Entry> to) {
    long number = Long.parseLong(label);
    if (number == (int) number) {
      to.putIfAbsent((int) number, entry);
    }
  }

  /** From red, green and blue, which are channels 0 to 2. */
  static OptionalInt colour(IntUnaryOperator levelOf) {
    int rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
      rgb = rgb << 8 | Math.min(255, levelOf.applyAsInt(channel));
    }
    return OptionalInt.of(OPAQUE | rgb);
  }

  private static FileException notATable(Path file, String cause) {
    return new FileException(
        file,
        cause + "; give a FreeSurfer look-up table, or a BIDS one with index and name columns.");
  }
}
