/**
 * Weighted means of 3×3 tensors, one voxel at a time and without allocating. The general forms, for
 * any size and rank, are in {@link org.ellipsa.geometry}.
 */
@NullMarked
package org.ellipsa.space.internal.mean;

import org.jspecify.annotations.NullMarked;
