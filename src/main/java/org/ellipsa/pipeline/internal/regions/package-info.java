/**
 * The statistics of regions, whether drawn or labelled, and their CSV tables, which the window, the
 * commands and studies share.
 *
 * <p>May use {@code io.internal.scalar} and {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.pipeline.internal.regions;

import org.jspecify.annotations.NullMarked;
