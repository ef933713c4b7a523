package org.ellipsa.render.internal.figure;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a pane of a figure shows, with its heading.
 *
 * @param notes smaller lines under the title, such as the settings; an empty one keeps its place
 */
public record Titled<T>(String title, List<String> notes, T content) {
  /** With one note, which may be empty. */
  public Titled(String title, String subtitle, T content) {
    this(title, List.of(subtitle), content);
  }

  /** The same heading over something else. */
  public <U> Titled<U> map(Function<T, U> change) {
    return new Titled<>(title, notes, change.apply(content));
  }

  /** With more lines under the heading. */
  public Titled<T> noting(List<String> more) {
    return new Titled<>(title, Stream.concat(notes.stream(), more.stream()).toList(), content);
  }

  /** Empty if there is no such line. */
  String note(int line) {
    return line < notes.size() ? notes.get(line) : "";
  }
}
