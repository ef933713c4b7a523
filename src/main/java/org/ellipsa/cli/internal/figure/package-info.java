/** The groups of flags by which {@code render} says what a figure shows. */
@NullMarked
package org.ellipsa.cli.internal.figure;

import org.jspecify.annotations.NullMarked;
