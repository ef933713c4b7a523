/** Compares several series of one head, places each in the first, and joins them into one scan. */
@NullMarked
package org.ellipsa.correct.internal.series;

import org.jspecify.annotations.NullMarked;
