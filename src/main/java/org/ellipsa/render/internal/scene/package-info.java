/**
 * The layers of one slice's picture, from the bottom: the map, the glyphs, the marks, and what
 * others draw over them.
 *
 * <p>May use {@code io.internal.scalar}, {@code pipeline.internal.regions}, {@code render}, {@code
 * render.internal.glyphs}, {@code render.internal.pixels}, {@code render.internal.slice} and {@code
 * volume.internal.space}.
 */
@NullMarked
package org.ellipsa.render.internal.scene;

import org.jspecify.annotations.NullMarked;
