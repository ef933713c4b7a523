/**
 * The method and settings of each pane, their history, and the filtering that follows each change.
 *
 * <p>May use {@code viewer.internal.controls}, {@code viewer.internal.scan} and {@code
 * viewer.internal.task}.
 */
@NullMarked
package org.ellipsa.viewer.internal.tuning;

import org.jspecify.annotations.NullMarked;
