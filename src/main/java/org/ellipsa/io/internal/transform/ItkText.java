package org.ellipsa.io.internal.transform;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.space.Affine;

/**
 * ITK's text form: for each transform, lines of "Transform", "Parameters" and "FixedParameters".
 */
final class ItkText {
  private static final String TYPE = "Transform";
  private static final String PARAMETERS = "Parameters";
  private static final String FIXED = "FixedParameters";
  private static final Pattern TYPE_LINE = Pattern.compile("(?m)^\\h*+" + TYPE + "\\h*+:");

  private ItkText() {}

  static boolean recognises(String text) {
    return text.stripLeading().startsWith("#Insight Transform File")
        || TYPE_LINE.matcher(text).find();
  }

  /** The map in LPS mm. Of a composite transform, the last part applies first. */
  static Affine parse(Path file, String text) throws FileException {
    List<Map<String, String>> parts = parts(text);
    boolean composite =
        !parts.isEmpty() && parts.get(0).getOrDefault(TYPE, "").startsWith("CompositeTransform");
    if (composite) {
      parts.remove(0);
    }
    if (parts.isEmpty() || (parts.size() > 1 && !composite)) {
      throw new FileException(
          file, "holds " + parts.size() + " transforms; give a file with one transform.");
    }
    Affine map = Affine.IDENTITY;
    for (Map<String, String> part : parts) {
      double[] parameters = numbers(file, part.getOrDefault(PARAMETERS, ""));
      double[] fixed = numbers(file, part.getOrDefault(FIXED, ""));
      map = map.after(ItkTransform.of(file, part.getOrDefault(TYPE, ""), parameters, fixed));
    }
    return map;
  }

  /** The text for a map in LPS mm. Its numbers are read back to the bit. */
  static String format(Affine map) {
    StringJoiner parameters = new StringJoiner(" ");
    for (int i = 0; i < 12; i++) {
      double value = i < 9 ? map.get(i / 3, i % 3) : map.get(i - 9, 3);
      parameters.add(Double.toString(value + 0.0).replace('E', 'e'));
    }
    return """
        #Insight Transform File V1.0
        #Transform 0
        Transform: AffineTransform_double_3_3
        Parameters: %s
        FixedParameters: 0 0 0
        """
        .formatted(parameters);
  }

  private static List<Map<String, String>> parts(String text) {
    List<Map<String, String>> parts = new ArrayList<>();
    for (String line : text.lines().toList()) {
      int colon = line.indexOf(':');
      String key = colon < 0 ? "" : line.substring(0, colon).strip();
      if (key.equals(TYPE)) {
        parts.add(new HashMap<>());
      }
      if (!parts.isEmpty()) {
        // A repeated line makes too many numbers, which are refused.
        parts.get(parts.size() - 1).merge(key, line.substring(colon + 1).strip(), ItkText::joined);
      }
    }
    return parts;
  }

  private static String joined(String first, String second) {
    return first + " " + second;
  }

  private static double[] numbers(Path file, String line) throws FileException {
    List<String> words =
        Pattern.compile("\\s+").splitAsStream(line).filter(word -> !word.isEmpty()).toList();
    double[] numbers = new double[words.size()];
    for (int i = 0; i < numbers.length; i++) {
      OptionalDouble number = NumberTable.parse(words.get(i));
      if (number.isEmpty()) {
        throw new FileException(
            file, "has a parameter that is not a plain number; write numbers as in -0.25.");
      }
      numbers[i] = number.getAsDouble();
    }
    return numbers;
  }
}
