/**
 * The statistics of regions, whether drawn or labelled, and their CSV tables, which the window, the
 * commands and studies share.
 */
@NullMarked
package org.ellipsa.measure.internal.regions;

import org.jspecify.annotations.NullMarked;
