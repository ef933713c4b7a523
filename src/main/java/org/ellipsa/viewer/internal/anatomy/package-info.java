/** Three planes, and an image of the anatomy under the glyphs, with its alignment to the scan. */
@NullMarked
package org.ellipsa.viewer.internal.anatomy;

import org.jspecify.annotations.NullMarked;
