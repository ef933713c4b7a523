/**
 * Diffusion-weighted images: gradient tables, the tensor fit and a synthetic brain to scan.
 *
 * <p>May use {@code dwi.internal.fit}, {@code dwi.internal.phantom} and {@code
 * volume.internal.space}.
 */
@NullMarked
package org.ellipsa.dwi;

import org.jspecify.annotations.NullMarked;
