/**
 * Background work for the window. A service runs one job at a time, lets the newest request win,
 * and hands the outcome back on the JavaFX thread.
 */
@NullMarked
package org.ellipsa.viewer.internal.task;

import org.jspecify.annotations.NullMarked;
