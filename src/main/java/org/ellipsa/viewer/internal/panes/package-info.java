/**
 * The pictures side by side: drawing them, the pointer on them, and what is read out under them.
 *
 * <p>May use {@code render.internal.pixels}, {@code render.internal.scene}, {@code
 * viewer.internal.controls}, {@code viewer.internal.display}, {@code viewer.internal.model}, {@code
 * viewer.internal.region}, {@code viewer.internal.scan} and {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.panes;

import org.jspecify.annotations.NullMarked;
