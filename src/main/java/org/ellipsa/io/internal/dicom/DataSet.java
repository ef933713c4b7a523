package org.ellipsa.io.internal.dicom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.space.Vec3;
import org.jspecify.annotations.Nullable;

/** Attributes of a file or of one of its frames, as text, with DICOM's backslash between values. */
final class DataSet {
  private final Map<Tag, String> values = new EnumMap<>(Tag.class);
  private final List<DataSet> frames = new ArrayList<>();
  private final @Nullable DataSet parent;

  DataSet() {
    this(null);
  }

  private DataSet(@Nullable DataSet parent) {
    this.parent = parent;
  }

  /** A further frame, which has the file's value wherever it gets none of its own. */
  DataSet addFrame() {
    DataSet frame = new DataSet(this);
    frames.add(frame);
    return frame;
  }

  /** The per-frame functional groups of an enhanced file; none for a classic one. */
  List<DataSet> frames() {
    return frames;
  }

  void put(Tag tag, String value) {
    if (!value.isEmpty()) {
      values.put(tag, value);
    }
  }

  /** Gives a value and forgets it. */
  String take(Tag tag) {
    String value = text(tag);
    values.remove(tag);
    frames.forEach(frame -> frame.values.remove(tag));
    return value;
  }

  /** Empty if there is none. */
  String text(Tag tag) {
    String own = values.get(tag);
    return own != null ? own : parent == null ? "" : parent.text(tag);
  }

  List<String> texts(Tag tag) {
    return Arrays.stream(text(tag).split("\\\\", -1)).map(String::strip).toList();
  }

  /** The first value; NaN if there is none, or it is no number. */
  double number(Tag tag) {
    return parse(texts(tag).get(0));
  }

  /** The first value; 0 if there is none. */
  int count(Tag tag) {
    return (int) Math.max(0, number(tag));
  }

  /** Three values from a place on; null unless all are numbers. */
  @Nullable Vec3 vector(Tag tag, int from) {
    double[] all = texts(tag).stream().skip(from).limit(3).mapToDouble(DataSet::parse).toArray();
    return all.length == 3 && Arrays.stream(all).allMatch(Double::isFinite) ? Vec3.of(all) : null;
  }

  static double parse(String text) {
    try {
      double value = text.isEmpty() ? Double.NaN : Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException blankedByAnAnonymiser) {
      return Double.NaN;
    }
  }
}
