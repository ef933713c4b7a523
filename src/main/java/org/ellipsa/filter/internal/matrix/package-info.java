/**
 * Dense single-precision linear algebra on arrays of rows, in loops that the JIT vectorises.
 *
 * <p>May use no other internal package.
 */
@NullMarked
package org.ellipsa.filter.internal.matrix;

import org.jspecify.annotations.NullMarked;
