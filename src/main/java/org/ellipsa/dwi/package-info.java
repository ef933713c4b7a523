/** Diffusion-weighted images: gradient tables, the tensor fit and a synthetic brain to scan. */
@NullMarked
package org.ellipsa.dwi;

import org.jspecify.annotations.NullMarked;
