/**
 * Undoes head motion, eddy currents, slice dropout and runs of different gain in a raw scan, before
 * the fit. Start at {@link org.ellipsa.correct.Corrector}.
 */
@NullMarked
package org.ellipsa.correct;

import org.jspecify.annotations.NullMarked;
