/**
 * Runs a recorded formula over tiles of voxels and their face neighbours, on plain loops or on
 * generated SIMD code. The two engines give the same bits.
 *
 * <p>May use {@code filter.internal.matrix} and {@code filter.internal.formula}.
 */
@NullMarked
package org.ellipsa.filter.internal.kernel;

import org.jspecify.annotations.NullMarked;
