/**
 * Patches of measured tensors or of the fit's residuals, and what they show of the noise: its size,
 * and how far neighbours share it.
 *
 * <p>May use {@code filter.internal.matrix} and {@code filter.internal.tissue}.
 */
@NullMarked
package org.ellipsa.filter.internal.noise;

import org.jspecify.annotations.NullMarked;
