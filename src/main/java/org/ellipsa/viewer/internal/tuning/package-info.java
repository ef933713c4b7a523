/**
 * The method and settings of each pane, their history, and the filtering that follows each change.
 */
@NullMarked
package org.ellipsa.viewer.internal.tuning;

import org.jspecify.annotations.NullMarked;
