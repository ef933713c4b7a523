package org.ellipsa.workspace.internal.file;

import org.ellipsa.filter.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What one pane shows.
 *
 * @param settings null for the unfiltered tensors
 * @param uncorrected whether it starts from the plain fit, whatever is corrected
 */
public record PaneSetup(@Nullable Settings settings, boolean uncorrected) {}
