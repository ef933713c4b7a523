/**
 * Estimates susceptibility distortion, and the head's motion, from two images of opposite phase
 * encoding (Chang and Fitzpatrick 1992; Andersson et al. 2003; Ruthotto et al. 2012).
 */
@NullMarked
package org.ellipsa.correct.internal.susceptibility;

import org.jspecify.annotations.NullMarked;
