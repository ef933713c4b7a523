/**
 * Prepares raw images for the fit. It leaves out what was not measured, and holds the table against
 * the images: their brightness tests the b-values, and the residuals of the fit test the
 * directions.
 */
@NullMarked
package org.ellipsa.scan.internal.inspect;

import org.jspecify.annotations.NullMarked;
