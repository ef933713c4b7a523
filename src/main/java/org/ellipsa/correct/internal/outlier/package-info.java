/**
 * Judges each signal against what the other images of its shell predict for it, pooled over a
 * neighbourhood: an image, a slice or a patch. The same residuals give the drift of the signal, and
 * test whether a correction improves the fit.
 */
@NullMarked
package org.ellipsa.correct.internal.outlier;

import org.jspecify.annotations.NullMarked;
