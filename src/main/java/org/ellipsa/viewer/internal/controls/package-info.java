/**
 * The small controls, number formats and themes that every part of the window shares. They know
 * nothing of scans.
 */
@NullMarked
package org.ellipsa.viewer.internal.controls;

import org.jspecify.annotations.NullMarked;
