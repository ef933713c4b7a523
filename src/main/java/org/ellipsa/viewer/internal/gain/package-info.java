/** Proof in the window: each filtered pane's held-out gain, and tuning to the best one. */
@NullMarked
package org.ellipsa.viewer.internal.gain;

import org.jspecify.annotations.NullMarked;
