/**
 * Streamlines drawn in software, over a slice and in three dimensions, since JavaFX has no 3-D
 * without a GPU. Both pictures project a {@code StreamlineMesh} into a {@code LineRaster}, whose
 * samples hold a depth and a colour each, and lay that over what is behind it.
 */
@NullMarked
package org.ellipsa.render.internal.tracts;

import org.jspecify.annotations.NullMarked;
