/** Pictures laid out for print, with their titles, anatomical letters and key. */
@NullMarked
package org.ellipsa.render.internal.figure;

import org.jspecify.annotations.NullMarked;
