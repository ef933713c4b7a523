/** A tensor as a lit solid, ray-cast pixel by pixel, since JavaFX has no 3-D without a GPU. */
@NullMarked
package org.ellipsa.render.internal.glyphs;

import org.jspecify.annotations.NullMarked;
