/**
 * Deterministic streamlines through a tensor field, in scanner RAS and mm. A {@link
 * org.ellipsa.tract.Tracker} follows the dominant direction both ways from each of some {@link
 * org.ellipsa.tract.Seeds}, by {@link org.ellipsa.tract.TrackingRules}. Masks are placed by their
 * own grids, which need not be the field's.
 */
@NullMarked
package org.ellipsa.tract;

import org.jspecify.annotations.NullMarked;
