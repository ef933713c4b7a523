/**
 * Prepares raw images for the fit. It leaves out what was not measured, and holds the table against
 * the images: their brightness tests the b-values, and the residuals of the fit test the
 * directions.
 *
 * <p>May use {@code io}, {@code io.internal.gradients}, {@code io.internal.image} and {@code
 * io.internal.scan}.
 */
@NullMarked
package org.ellipsa.io.internal.scan;

import org.jspecify.annotations.NullMarked;
