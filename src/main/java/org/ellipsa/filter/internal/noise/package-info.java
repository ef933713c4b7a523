/**
 * Patches of measured tensors or of the fit's residuals, and what they show of the noise: its size,
 * and how far neighbours share it.
 */
@NullMarked
package org.ellipsa.filter.internal.noise;

import org.jspecify.annotations.NullMarked;
