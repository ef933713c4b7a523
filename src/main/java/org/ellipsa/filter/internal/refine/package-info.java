/**
 * The second stage of the guided filter: rank-preserving diffusion steered by the pilot, and the
 * correction of FA bias.
 *
 * <p>May use {@code filter.internal.formula}, {@code filter.internal.kernel}, {@code
 * filter.internal.tissue}, {@code filter.internal.noise} and {@code filter.internal.pilot}.
 */
@NullMarked
package org.ellipsa.filter.internal.refine;

import org.jspecify.annotations.NullMarked;
