/**
 * Reads and writes every file. Only this layer knows the conventions of other tools: it works out a
 * file's order, frame and unit, and hands on tensors in scanner RAS and mm²/s.
 *
 * <p>May use {@code io.internal.convention}, {@code io.internal.detect}, {@code
 * io.internal.formats}, {@code io.internal.gradients}, {@code io.internal.image}, {@code
 * io.internal.load}, {@code io.internal.nifti}, {@code io.internal.result}, {@code
 * io.internal.scan}, {@code io.internal.streamlines} and {@code io.internal.text}.
 */
@NullMarked
package org.ellipsa.io;

import org.jspecify.annotations.NullMarked;
