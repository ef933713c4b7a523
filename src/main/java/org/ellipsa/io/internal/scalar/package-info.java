/**
 * Images with one number for each voxel, which are placed by their own headers, and the tables that
 * name labels.
 *
 * <p>May use {@code io}, {@code io.internal.formats}, {@code io.internal.image}, {@code
 * io.internal.text} and {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.io.internal.scalar;

import org.jspecify.annotations.NullMarked;
