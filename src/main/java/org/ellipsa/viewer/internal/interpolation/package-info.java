/** Shows the way from one voxel's tensor to another's, by the paper's mean and by two others. */
@NullMarked
package org.ellipsa.viewer.internal.interpolation;

import org.jspecify.annotations.NullMarked;
