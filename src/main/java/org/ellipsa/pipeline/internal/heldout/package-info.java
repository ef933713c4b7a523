/**
 * Judges a filter on a real scan, for which there is no truth: some directions are hidden, the rest
 * is fitted and filtered, and the result must predict the hidden images.
 *
 * <p>May use no other internal package.
 */
@NullMarked
package org.ellipsa.pipeline.internal.heldout;

import org.jspecify.annotations.NullMarked;
