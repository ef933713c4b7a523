/**
 * Turns a result into files: it chooses the header and convention, composes the sidecar and finds
 * its place, and writes them so that none appears before all are complete.
 *
 * <p>May use {@code io}, {@code io.internal.convention}, {@code io.internal.formats}, {@code
 * io.internal.image}, {@code io.internal.load} and {@code io.internal.text}.
 */
@NullMarked
package org.ellipsa.io.internal.result;

import org.jspecify.annotations.NullMarked;
