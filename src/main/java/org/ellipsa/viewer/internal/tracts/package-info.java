/**
 * Tracts in the window. The user's regions and limits make one {@code BundleRecipe}, by which every
 * pane tracks its own tensors. The bundles are drawn over the slices, or in a 3-D view in their
 * place.
 */
@NullMarked
package org.ellipsa.viewer.internal.tracts;

import org.jspecify.annotations.NullMarked;
