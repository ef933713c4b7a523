/**
 * The second stage of the guided filter: rank-preserving diffusion steered by the pilot, and the
 * correction of FA bias.
 */
@NullMarked
package org.ellipsa.filter.internal.refine;

import org.jspecify.annotations.NullMarked;
