/**
 * The denoising methods, their settings and their kernels. Start from {@link
 * org.ellipsa.filter.Denoiser} and {@link org.ellipsa.filter.Methods}.
 *
 * <p>May use {@code filter.internal.matrix}, {@code filter.internal.formula}, {@code
 * filter.internal.kernel}, {@code filter.internal.tissue}, {@code filter.internal.noise}, {@code
 * filter.internal.pilot} and {@code filter.internal.refine}.
 */
@NullMarked
package org.ellipsa.filter;

import org.jspecify.annotations.NullMarked;
