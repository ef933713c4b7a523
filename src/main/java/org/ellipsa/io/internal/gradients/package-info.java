/**
 * Finds and reads what lies beside a raw scan: its gradient table and its JSON. Every command and
 * every study uses this one look-up, and none of it reads a voxel.
 *
 * <p>May use {@code io}, {@code io.internal.formats}, {@code io.internal.image} and {@code
 * io.internal.text}.
 */
@NullMarked
package org.ellipsa.io.internal.gradients;

import org.jspecify.annotations.NullMarked;
