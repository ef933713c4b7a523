/** The region that the user draws, its statistics in each pane, and their export. */
@NullMarked
package org.ellipsa.viewer.internal.region;

import org.jspecify.annotations.NullMarked;
