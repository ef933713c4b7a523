/**
 * The quality view of a raw scan: how the head moved, which slices were left out, and the images
 * before and after their corrections.
 *
 * <p>May use {@code viewer.internal.controls}, {@code viewer.internal.display}, {@code
 * viewer.internal.feature}, {@code viewer.internal.model} and {@code viewer.internal.scan}.
 */
@NullMarked
package org.ellipsa.viewer.internal.quality;

import org.jspecify.annotations.NullMarked;
