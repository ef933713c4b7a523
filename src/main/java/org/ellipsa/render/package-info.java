/**
 * Slices, glyphs and figures as pixels, with no window, so that the viewer and the commands draw
 * alike. Pixel buffers are premultiplied ARGB, row by row from the top left.
 *
 * <p>May use {@code render.internal.figure}, {@code render.internal.glyphs}, {@code
 * render.internal.pixels}, {@code render.internal.scene}, {@code render.internal.slice} and {@code
 * volume.internal.space}.
 */
@NullMarked
package org.ellipsa.render;

import org.jspecify.annotations.NullMarked;
