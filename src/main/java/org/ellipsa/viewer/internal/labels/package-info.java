/**
 * Labelled regions in the window: their outlines, and a table of each before and after filtering.
 */
@NullMarked
package org.ellipsa.viewer.internal.labels;

import org.jspecify.annotations.NullMarked;
