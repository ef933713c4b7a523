/** The groups of flags by which {@code track} and {@code render} find and show streamlines. */
@NullMarked
package org.ellipsa.cli.internal.tracts;

import org.jspecify.annotations.NullMarked;
