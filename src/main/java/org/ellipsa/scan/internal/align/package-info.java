/** Registering, placing, resampling and averaging the images that files hold. */
@NullMarked
package org.ellipsa.scan.internal.align;

import org.jspecify.annotations.NullMarked;
