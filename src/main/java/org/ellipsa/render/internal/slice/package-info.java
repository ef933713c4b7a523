/**
 * Where a slice lies in a pane: which voxel axis runs which way, and at which pixel each voxel and
 * each scanner position falls.
 *
 * <p>May use {@code render} and {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.render.internal.slice;

import org.jspecify.annotations.NullMarked;
