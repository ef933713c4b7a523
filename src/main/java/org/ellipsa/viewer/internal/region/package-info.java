/**
 * The region that the user draws, its statistics in each pane, and their export.
 *
 * <p>May use {@code viewer.internal.scan}, {@code pipeline.internal.regions}, {@code
 * viewer.internal.controls}, {@code viewer.internal.display} and {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.region;

import org.jspecify.annotations.NullMarked;
