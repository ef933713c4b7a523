/**
 * Proof in the window: each filtered pane's held-out gain, and tuning to the best one.
 *
 * <p>May use {@code pipeline.internal.heldout}, {@code viewer.internal.controls}, {@code
 * viewer.internal.dialogs}, {@code viewer.internal.display}, {@code viewer.internal.feature},
 * {@code viewer.internal.model}, {@code viewer.internal.scan}, {@code viewer.internal.task} and
 * {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.gain;

import org.jspecify.annotations.NullMarked;
