/**
 * Undoes head motion, eddy currents, dark slices and runs of different gain in a raw scan, before
 * the fit. Start at {@link org.ellipsa.correct.Corrector}.
 */
@NullMarked
package org.ellipsa.correct;

import org.jspecify.annotations.NullMarked;
