/**
 * Brings a file into memory as six planes, whether it holds tensors, a dtifit result or raw images.
 * What the planes mean is still open.
 *
 * <p>May use {@code io}, {@code io.internal.convention}, {@code io.internal.dicom}, {@code
 * io.internal.formats}, {@code io.internal.gradients}, {@code io.internal.image}, {@code
 * io.internal.scan} and {@code io.internal.text}.
 */
@NullMarked
package org.ellipsa.io.internal.load;

import org.jspecify.annotations.NullMarked;
