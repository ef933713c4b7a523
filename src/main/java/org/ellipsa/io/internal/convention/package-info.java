/**
 * Applies a known order, frame and unit: from a file's six numbers to tensors in scanner RAS and
 * mm²/s, and back.
 */
@NullMarked
package org.ellipsa.io.internal.convention;

import org.jspecify.annotations.NullMarked;
