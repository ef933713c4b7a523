/**
 * Finds the pose and the eddy-current distortion of each image. Images of like contrast are aligned
 * with each other, and each such group is then registered to the first b = 0 image.
 */
@NullMarked
package org.ellipsa.correct.internal.align;

import org.jspecify.annotations.NullMarked;
