/**
 * The synthetic brain behind {@link org.ellipsa.dwi.Phantom}. An atlas of shapes and bundles is
 * drawn on a lattice, and each voxel adds up the signals of the tissues that share it.
 *
 * <p>May use no other internal package.
 */
@NullMarked
package org.ellipsa.dwi.internal.phantom;

import org.jspecify.annotations.NullMarked;
