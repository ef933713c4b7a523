/** Dense single-precision linear algebra on arrays of rows, in loops that the JIT vectorises. */
@NullMarked
package org.ellipsa.filter.internal.matrix;

import org.jspecify.annotations.NullMarked;
