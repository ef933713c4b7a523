/** The options that give a transform, or say how labels come to lie on a scan. */
@NullMarked
package org.ellipsa.cli.internal.align;

import org.jspecify.annotations.NullMarked;
