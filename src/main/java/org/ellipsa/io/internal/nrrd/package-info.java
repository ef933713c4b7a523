/**
 * NRRD, with its measurement frame and the gradient keys of 3D Slicer.
 *
 * <p>May use {@code io}, {@code io.internal.image}, {@code io.internal.nrrd} and {@code
 * io.internal.text}.
 */
@NullMarked
package org.ellipsa.io.internal.nrrd;

import org.jspecify.annotations.NullMarked;
