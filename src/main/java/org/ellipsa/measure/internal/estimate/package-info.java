/**
 * FA, MD, AD and RD of single voxels with the bias of noise taken out, and the standard errors of
 * their means. No voxel's value is mixed with another's; only the noise level is pooled.
 */
@NullMarked
package org.ellipsa.measure.internal.estimate;

import org.jspecify.annotations.NullMarked;
