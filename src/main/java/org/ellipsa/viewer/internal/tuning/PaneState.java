package org.ellipsa.viewer.internal.tuning;

import org.ellipsa.filter.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What the user has chosen for a pane.
 *
 * @param settings null for the original
 * @param uncorrected whether the pane starts from the plain fit, whatever is corrected
 */
public record PaneState(@Nullable Settings settings, boolean uncorrected) {}
