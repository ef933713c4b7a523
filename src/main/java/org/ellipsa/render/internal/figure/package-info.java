/**
 * Pictures laid out for print, with their titles, anatomical letters and key.
 *
 * <p>May use {@code render}, {@code render.internal.pixels}, {@code render.internal.scene}, {@code
 * render.internal.slice} and {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.render.internal.figure;

import org.jspecify.annotations.NullMarked;
