/** MRtrix's image format, in any layout of its axes. */
@NullMarked
package org.ellipsa.io.internal.mif;

import org.jspecify.annotations.NullMarked;
