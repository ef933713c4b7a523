/**
 * Brings a file into memory as six planes, whether it holds tensors, a dtifit result or raw images.
 * What the planes mean is still open.
 */
@NullMarked
package org.ellipsa.io.internal.load;

import org.jspecify.annotations.NullMarked;
