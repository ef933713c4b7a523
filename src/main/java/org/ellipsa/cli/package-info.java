/** The command line: thin picocli commands and the entry point. */
@NullMarked
package org.ellipsa.cli;

import org.jspecify.annotations.NullMarked;
