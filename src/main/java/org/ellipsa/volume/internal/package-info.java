/** Sums over voxels' values that several layers need, and that are no promise. */
@NullMarked
package org.ellipsa.volume.internal;

import org.jspecify.annotations.NullMarked;
