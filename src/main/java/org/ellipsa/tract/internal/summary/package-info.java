/** The figures by which the commands and the window sum up a bundle. */
@NullMarked
package org.ellipsa.tract.internal.summary;

import org.jspecify.annotations.NullMarked;
