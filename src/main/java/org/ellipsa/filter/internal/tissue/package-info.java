/**
 * A volume as the filters want it: the foreground packed without gaps, scaled by its median
 * diffusivity, with its eigenvalues in range. It also keeps whatever later runs can reuse.
 */
@NullMarked
package org.ellipsa.filter.internal.tissue;

import org.jspecify.annotations.NullMarked;
