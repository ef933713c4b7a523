/**
 * Runs a recorded formula over tiles of voxels and their face neighbours, on plain loops or on
 * generated SIMD code. The two engines give the same bits.
 */
@NullMarked
package org.ellipsa.filter.internal.kernel;

import org.jspecify.annotations.NullMarked;
