/**
 * The groups of flags by which {@code track} and {@code render} find and show streamlines.
 *
 * <p>May use {@code io.internal.streamlines}, {@code render.internal.figure}, {@code
 * render.internal.scene}, {@code render.internal.tracts}, {@code tract.internal.summary} and {@code
 * volume.internal.space}.
 */
@NullMarked
package org.ellipsa.cli.internal.tracts;

import org.jspecify.annotations.NullMarked;
