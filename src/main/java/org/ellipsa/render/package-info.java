/**
 * Slices, glyphs and figures as pixels, with no window, so that the viewer and the commands draw
 * alike. Pixel buffers are premultiplied ARGB, row by row from the top left.
 */
@NullMarked
package org.ellipsa.render;

import org.jspecify.annotations.NullMarked;
