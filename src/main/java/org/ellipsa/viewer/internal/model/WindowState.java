package org.ellipsa.viewer.internal.model;

import java.util.List;
import java.util.Map;
import org.ellipsa.viewer.internal.tuning.PaneState;

/**
 * What the panes hold and how they are looked at, as a workspace keeps it.
 *
 * @param panes from left to right; empty for the last methods with automatic settings
 * @param view plain words and numbers, of which unknown and bad ones are ignored
 */
public record WindowState(List<PaneState> panes, Map<String, String> view) {
  /** How a scan opens by itself. */
  public static final WindowState FRESH = new WindowState(List.of(), Map.of());
}
