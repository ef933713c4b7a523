package org.ellipsa.render.internal.figure;

import java.util.function.Function;

/**
 * What a pane of a figure shows, with its heading.
 *
 * @param subtitle a smaller line, such as the settings; may be empty
 */
public record Titled<T>(String title, String subtitle, T content) {
  <U> Titled<U> map(Function<T, U> change) {
    return new Titled<>(title, subtitle, change.apply(content));
  }
}
