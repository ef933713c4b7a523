/**
 * The tensor fit, for a block of voxels at a time. Every quantity is an array with one lane for
 * each voxel, so that all arithmetic is a few short loops that the JIT compiler vectorises. No lane
 * affects another, so a voxel's tensor does not depend on its block.
 */
@NullMarked
package org.ellipsa.dwi.internal.fit;

import org.jspecify.annotations.NullMarked;
