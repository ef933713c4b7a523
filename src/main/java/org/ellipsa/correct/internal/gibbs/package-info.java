/** Removes Gibbs ringing by local sub-voxel shifts (Kellner et al. 2016). */
@NullMarked
package org.ellipsa.correct.internal.gibbs;

import org.jspecify.annotations.NullMarked;
