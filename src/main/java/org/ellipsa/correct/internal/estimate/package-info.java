/** Runs the estimates of one series' artefacts in their order. It changes no image. */
@NullMarked
package org.ellipsa.correct.internal.estimate;

import org.jspecify.annotations.NullMarked;
