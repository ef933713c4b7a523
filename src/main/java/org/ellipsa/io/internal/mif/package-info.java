/**
 * MRtrix's image format, in any layout of its axes.
 *
 * <p>May use {@code io}, {@code io.internal.image} and {@code io.internal.text}.
 */
@NullMarked
package org.ellipsa.io.internal.mif;

import org.jspecify.annotations.NullMarked;
