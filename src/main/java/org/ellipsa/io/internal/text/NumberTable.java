package org.ellipsa.io.internal.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;

/** Rows of numbers, as people, scripts and spreadsheets save them. */
public final class NumberTable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  /** A spreadsheet's error, such as #DIV/0!, is a cell and no comment. */
  private static final Pattern COMMENT = Pattern.compile("(#(?!N/A|NAME\\?|[A-Z/0]++!)|%|//).*");

  private static final Pattern DECORATION = Pattern.compile("[\\[\\]\"'\\p{Z}\\p{Cf}\\x1A]");
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
  private static final Pattern OTHER_SEPARATOR = Pattern.compile("\\d[ \\t;|]++[-+]?\\d");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d?,\\d{3}");
  private static final int LONGEST_QUOTE = 20;

  private NumberTable() {}

  /** A number as C prints it, NaN and infinity included. */
  public static OptionalDouble parse(String word) {
    if (NUMBER.matcher(word).matches()) {
      return OptionalDouble.of(Double.parseDouble(word));
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan", "+nan", "na", "n/a" -> OptionalDouble.of(Double.NaN);
      case "inf", "+inf" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-inf" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      default -> OptionalDouble.empty();
    };
  }

  /** The rows of a text. Comments, empty lines and titles above the first row are skipped. */
  public static List<double[]> rows(Path file, String text) throws FileException {
    List<String> lines = text.lines().map(NumberTable::bare).toList();
    String all = String.join("\n", lines);
    boolean decimalCommas =
        all.indexOf('.') < 0
            && COMMA_IN_NUMBER.matcher(all).find()
            && OTHER_SEPARATOR.matcher(all).find();
    List<double[]> rows = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      List<String> words =
          Pattern.compile(decimalCommas ? "[\\s;|]+" : "[\\s;|,]+")
              .splitAsStream(lines.get(line))
              .filter(word -> !word.isEmpty())
              .toList();
      boolean title =
          rows.isEmpty()
              && words.stream()
                  .allMatch(w -> parse(w.replace(',', '.')).isEmpty() && !w.startsWith("#"));
      if (!words.isEmpty() && !title) {
        rows.add(row(file, line + 1, words));
      }
    }
    if (rows.isEmpty()) {
      throw new FileException(file, "holds no numbers; export the gradient table again.");
    }
    return rows;
  }

  private static String bare(String line) {
    String uncommented = COMMENT.matcher(line).replaceFirst("");
    return DECORATION.matcher(uncommented).replaceAll(" ").replace('−', '-');
  }

  private static double[] row(Path file, int line, List<String> words) throws FileException {
    double[] row = new double[words.size()];
    for (int i = 0; i < row.length; i++) {
      String word = words.get(i);
      OptionalDouble number = parse(word.replace(',', '.'));
      boolean ambiguous = GROUPED.matcher(word).matches() && !word.equals("1,000");
      if (number.isEmpty() || ambiguous || (word.equals("1,000") && hasLargeNumber(words))) {
        String shown = word.substring(0, Math.min(word.length(), LONGEST_QUOTE));
        throw new FileException(
            file,
            "has \""
                + shown
                + "\" on line "
                + line
                + ", which is not a plain number; write numbers as in 1000 or -0.25.");
      }
      row[i] = number.getAsDouble();
    }
    return row;
  }

  /** Beside a b-value such as 995, "1,000" is a thousand, and in a direction it is one. */
  private static boolean hasLargeNumber(List<String> words) {
    return words.stream().anyMatch(word -> word.matches("\\d{3}"));
  }
}
