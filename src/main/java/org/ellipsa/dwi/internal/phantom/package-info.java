/**
 * The synthetic brain behind {@link org.ellipsa.dwi.Phantom}. An atlas of shapes and bundles is
 * drawn on a lattice, and each voxel adds up the signals of the tissues that share it.
 */
@NullMarked
package org.ellipsa.dwi.internal.phantom;

import org.jspecify.annotations.NullMarked;
