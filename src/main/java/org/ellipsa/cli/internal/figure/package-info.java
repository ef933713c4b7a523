/**
 * The groups of flags by which {@code render} says what a figure shows.
 *
 * <p>May use {@code io.internal.scalar}, {@code pipeline.internal.regions} and {@code
 * render.internal.scene}.
 */
@NullMarked
package org.ellipsa.cli.internal.figure;

import org.jspecify.annotations.NullMarked;
