/**
 * The command line: thin picocli commands and the entry point.
 *
 * <p>May use {@code cli.internal.figure}, {@code cli.internal.tracts}, {@code io.internal.scalar},
 * {@code pipeline.internal.regions}, {@code render.internal.figure}, {@code render.internal.scene}
 * and {@code tract.internal.summary}.
 */
@NullMarked
package org.ellipsa.cli;

import org.jspecify.annotations.NullMarked;
