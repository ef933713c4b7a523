/** Files of rigid and affine transforms: ITK's text, ANTs's binary form, FLIRT's and MRtrix's. */
@NullMarked
package org.ellipsa.io.internal.transform;

import org.jspecify.annotations.NullMarked;
