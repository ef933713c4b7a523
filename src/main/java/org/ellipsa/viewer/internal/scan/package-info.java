/**
 * The open scan: reading it in the background, reading it again under other options, and its
 * reference.
 *
 * <p>May use {@code viewer.internal.controls}, {@code viewer.internal.dialogs} and {@code
 * viewer.internal.task}.
 */
@NullMarked
package org.ellipsa.viewer.internal.scan;

import org.jspecify.annotations.NullMarked;
