/**
 * Images with one number for each voxel, which are placed by their own headers, and the tables that
 * name labels.
 */
@NullMarked
package org.ellipsa.io.internal.scalar;

import org.jspecify.annotations.NullMarked;
