/**
 * The command line: thin picocli commands and the entry point.
 *
 * <p>May use {@code io.internal.streamlines} and {@code tract.internal.summary}.
 */
@NullMarked
package org.ellipsa.cli;

import org.jspecify.annotations.NullMarked;
