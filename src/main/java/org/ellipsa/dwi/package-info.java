/**
 * Diffusion-weighted images: gradient tables, the tensor fit and a synthetic brain to scan.
 *
 * <p>May use {@code dwi} and {@code dwi.internal.phantom}.
 */
@NullMarked
package org.ellipsa.dwi;

import org.jspecify.annotations.NullMarked;
