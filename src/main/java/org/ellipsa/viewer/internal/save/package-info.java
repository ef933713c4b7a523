/**
 * Saving a result or its maps, asking before a file is replaced, and the command that repeats the
 * result.
 *
 * <p>May use {@code viewer.internal.dialogs}, {@code viewer.internal.scan}, {@code
 * viewer.internal.task} and {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.save;

import org.jspecify.annotations.NullMarked;
