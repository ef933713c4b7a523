/** Draws the regions and each pane's bundles over the slices, or in a 3-D view in their place. */
@NullMarked
package org.ellipsa.viewer.internal.tracts;

import org.jspecify.annotations.NullMarked;
