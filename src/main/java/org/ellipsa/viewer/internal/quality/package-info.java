/**
 * The quality view of a raw scan: how the head moved, which slices were left out, and the images
 * before and after their corrections.
 */
@NullMarked
package org.ellipsa.viewer.internal.quality;

import org.jspecify.annotations.NullMarked;
