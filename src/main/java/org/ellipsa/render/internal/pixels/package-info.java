/**
 * Buffers of packed ARGB pixels, arithmetic on their colours, and their encoding as PNG.
 *
 * <p>May use {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.render.internal.pixels;

import org.jspecify.annotations.NullMarked;
