/**
 * A tensor as a lit solid, ray-cast pixel by pixel, since JavaFX has no 3-D without a GPU.
 *
 * <p>May use {@code render}, {@code render.internal.pixels}, {@code render.internal.slice} and
 * {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.render.internal.glyphs;

import org.jspecify.annotations.NullMarked;
