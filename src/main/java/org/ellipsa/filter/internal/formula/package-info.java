/**
 * The language in which a filter is written for one voxel. Arithmetic on numbers, vectors, tensors
 * and flat ellipsoids records a formula instead of computing it, and a kernel then runs that
 * formula over a volume.
 */
@NullMarked
package org.ellipsa.filter.internal.formula;

import org.jspecify.annotations.NullMarked;
