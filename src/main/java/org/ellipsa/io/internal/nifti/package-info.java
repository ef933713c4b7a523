/**
 * NIfTI-1, NIfTI-2 and ANALYZE. The header is kept as bytes, so that a result can carry its
 * source's.
 */
@NullMarked
package org.ellipsa.io.internal.nifti;

import org.jspecify.annotations.NullMarked;
