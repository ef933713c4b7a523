/**
 * The denoising methods, their settings and their kernels. Start from {@link
 * org.ellipsa.filter.Denoiser} and {@link org.ellipsa.filter.Methods}.
 */
@NullMarked
package org.ellipsa.filter;

import org.jspecify.annotations.NullMarked;
