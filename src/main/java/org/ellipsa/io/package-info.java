/**
 * Reads and writes every file. Only this layer knows the conventions of other tools: it works out a
 * file's order, frame and unit, and hands on tensors in scanner RAS and mm²/s.
 *
 * <p>May use {@code io}, {@code io.internal.image}, {@code io.internal.mif}, {@code
 * io.internal.nifti}, {@code io.internal.nrrd} and {@code io.internal.text}.
 */
@NullMarked
package org.ellipsa.io;

import org.jspecify.annotations.NullMarked;
