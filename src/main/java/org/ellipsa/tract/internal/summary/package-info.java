/**
 * The figures by which the commands and the window sum up a bundle.
 *
 * <p>May use {@code tract}.
 */
@NullMarked
package org.ellipsa.tract.internal.summary;

import org.jspecify.annotations.NullMarked;
