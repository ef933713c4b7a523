/**
 * Where a slice lies in a pane: which voxel axis runs which way, and at which pixel each voxel and
 * each scanner position falls.
 */
@NullMarked
package org.ellipsa.render.internal.slice;

import org.jspecify.annotations.NullMarked;
