/**
 * What part of the scan is in sight and how it is drawn: planes, zoom, glyphs, background, the
 * arrangement of the panes, and what features add to them.
 *
 * <p>May use {@code render.internal.figure}, {@code render.internal.scene}, {@code
 * viewer.internal.controls}, {@code viewer.internal.preferences}, {@code viewer.internal.scan} and
 * {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.display;

import org.jspecify.annotations.NullMarked;
