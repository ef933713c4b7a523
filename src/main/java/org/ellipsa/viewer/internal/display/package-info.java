/**
 * What part of the scan is in sight and how it is drawn: planes, zoom, glyphs, background, the
 * arrangement of the panes, and what features add to them.
 */
@NullMarked
package org.ellipsa.viewer.internal.display;

import org.jspecify.annotations.NullMarked;
