/**
 * What the brightness of a scan shows without any alignment: where the head is, which images have
 * like contrast, which slices are dark, and which runs differ in gain.
 */
@NullMarked
package org.ellipsa.correct.internal.signal;

import org.jspecify.annotations.NullMarked;
