/** Interpolation kernels. */
@NullMarked
package org.ellipsa.space.internal;

import org.jspecify.annotations.NullMarked;
