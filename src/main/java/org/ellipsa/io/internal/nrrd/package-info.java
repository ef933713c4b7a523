/** NRRD, with its measurement frame and the gradient keys of 3D Slicer. */
@NullMarked
package org.ellipsa.io.internal.nrrd;

import org.jspecify.annotations.NullMarked;
