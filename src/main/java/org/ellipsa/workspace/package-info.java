/** A day's work on one scan, free of the window: what was drawn, its numbers, and its file. */
@NullMarked
package org.ellipsa.workspace;

import org.jspecify.annotations.NullMarked;
