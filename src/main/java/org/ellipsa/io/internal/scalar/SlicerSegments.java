package org.ellipsa.io.internal.scalar;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.nrrd.NrrdHeader;
import org.ellipsa.io.internal.text.FileErrors;

/**
 * The segments of 3D Slicer's .seg.nrrd. Keys such as {@code Segment0_Name} give each a name, a
 * colour, a layer and its value there. Segments that overlap lie in different layers.
 */
final class SlicerSegments {
  private static final Pattern KEY = Pattern.compile("(?s)Segment(\\d{1,6})_(\\w+):=(.*)");
  private static final String SHARE = "(\\d(?:\\.\\d+)?(?:e-\\d+)?)";
  private static final Pattern COLOUR = Pattern.compile(SHARE + " " + SHARE + " " + SHARE);

  /** For each layer, the label of each value. */
  private final List<Map<Integer, Integer>> labels;

  private final Map<Integer, LookUpTable.Entry> entries = new HashMap<>();

  private SlicerSegments(int layers) {
    labels = Stream.<Map<Integer, Integer>>generate(HashMap::new).limit(layers).toList();
  }

  /** None for any other image. A label is the segment's value, or its number if values repeat. */
  static SlicerSegments of(Path file, Header header) throws FileException {
    SortedMap<Integer, Map<String, String>> keys = new TreeMap<>();
    for (String line : header instanceof NrrdHeader nrrd ? nrrd.remarks() : List.<String>of()) {
      Matcher key = KEY.matcher(line);
      if (key.matches()) {
        keys.computeIfAbsent(Integer.valueOf(key.group(1)), index -> new HashMap<>())
            .put(key.group(2), key.group(3).strip());
      }
    }
    SlicerSegments segments = new SlicerSegments(header.storage().volumes());
    boolean distinct =
        keys.values().stream().map(each -> each.get("LabelValue")).distinct().count()
            == keys.size();
    for (Map.Entry<Integer, Map<String, String>> segment : keys.entrySet()) {
      Map<String, String> own = segment.getValue();
      // Before version 4.11 each segment had a layer of its own, with the value 1.
      int layer = number(file, own, "Layer", segments.labels.size() == 1 ? 0 : segment.getKey());
      int value = number(file, own, "LabelValue", 1);
      int label = distinct ? value : segment.getKey() + 1;
      if (layer >= segments.labels.size() || segments.labels.get(layer).put(value, label) != null) {
        throw FileErrors.damaged(file, "its segments do not match its layers");
      }
      segments.entries.put(
          label,
          new LookUpTable.Entry(
              own.getOrDefault("Name", ""), colour(own.getOrDefault("Color", ""))));
    }
    return segments;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** 0 for a value that no segment has. */
  int labelOf(int layer, float value) {
    return value == 0 ? 0 : labels.get(layer).getOrDefault(Math.round(value), 0);
  }

  LookUpTable names() {
    return new LookUpTable(entries);
  }

  private static int number(Path file, Map<String, String> keys, String key, int usual)
      throws FileException {
    String text = keys.getOrDefault(key, String.valueOf(usual));
    if (!text.matches("\\d{1,7}")) {
      throw FileErrors.damaged(file, "a segment's " + key + " is no number");
    }
    return Integer.parseInt(text);
  }

  private static OptionalInt colour(String shares) {
    Matcher rgb = COLOUR.matcher(shares);
    return rgb.matches()
        ? LookUpTable.colour(
            channel -> (int) Math.round(255 * Double.parseDouble(rgb.group(channel + 1))))
        : OptionalInt.empty();
  }
}
