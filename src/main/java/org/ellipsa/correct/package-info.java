/**
 * Undoes head motion, eddy currents, dark slices and runs of different gain in a raw scan, before
 * the fit. Start at {@link org.ellipsa.correct.Corrector}.
 *
 * <p>May use {@code correct.internal.signal}, {@code correct.internal.align} and {@code
 * correct.internal.resample}.
 */
@NullMarked
package org.ellipsa.correct;

import org.jspecify.annotations.NullMarked;
