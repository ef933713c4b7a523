/**
 * Scores a filter on a real scan, for which there is no truth: some directions are hidden, the rest
 * is fitted and filtered, and the result must predict the hidden images.
 */
@NullMarked
package org.ellipsa.measure.internal.heldout;

import org.jspecify.annotations.NullMarked;
