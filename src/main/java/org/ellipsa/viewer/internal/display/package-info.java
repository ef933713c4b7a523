/**
 * What part of the scan is in sight and how it is drawn: plane, zoom, glyphs, background and the
 * arrangement of the panes.
 *
 * <p>May use {@code viewer.internal.controls}, {@code viewer.internal.preferences} and {@code
 * viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.display;

import org.jspecify.annotations.NullMarked;
