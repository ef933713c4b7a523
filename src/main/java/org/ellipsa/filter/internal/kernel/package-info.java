/**
 * Runs a recorded formula over tiles of voxels and their face neighbours, in loops that the JIT
 * vectorises.
 */
@NullMarked
package org.ellipsa.filter.internal.kernel;

import org.jspecify.annotations.NullMarked;
