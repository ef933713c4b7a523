/**
 * Makes the corrected images: one interpolation of each, with what was not measured left out
 * wherever the fit can spare it.
 */
@NullMarked
package org.ellipsa.correct.internal.resample;

import org.jspecify.annotations.NullMarked;
