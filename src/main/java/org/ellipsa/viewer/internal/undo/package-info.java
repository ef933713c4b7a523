/** The one undo stack of a window, for settings, drawing, tracts and alignment alike. */
@NullMarked
package org.ellipsa.viewer.internal.undo;

import org.jspecify.annotations.NullMarked;
