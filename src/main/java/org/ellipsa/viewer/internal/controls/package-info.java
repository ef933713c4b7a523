/**
 * The small controls, number formats and themes that every part of the window shares. They know
 * nothing of scans.
 *
 * <p>May use no other internal package.
 */
@NullMarked
package org.ellipsa.viewer.internal.controls;

import org.jspecify.annotations.NullMarked;
