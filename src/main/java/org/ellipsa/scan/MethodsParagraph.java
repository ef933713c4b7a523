package org.ellipsa.scan;

import java.util.List;

/**
 * What was done to a scan, in the words of a paper's methods section. It names no file.
 *
 * @param references those that the text cites, in alphabetical order
 */
public record MethodsParagraph(String text, List<String> references) {
  /** The text, an empty line, and a line for each reference. */
  @Override
  public String toString() {
    return references.isEmpty() ? text : text + "\n\n" + String.join("\n", references);
  }
}
