/**
 * The only package that knows every container. It recognises a file by its first bytes, and chooses
 * the container of a result by its name.
 *
 * <p>May use {@code io}, {@code io.internal.image}, {@code io.internal.mif}, {@code
 * io.internal.nifti}, {@code io.internal.nrrd} and {@code io.internal.text}.
 */
@NullMarked
package org.ellipsa.io.internal.formats;

import org.jspecify.annotations.NullMarked;
