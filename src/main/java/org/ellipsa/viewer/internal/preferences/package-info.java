/**
 * What the window remembers between runs, and the versioned file that holds it.
 *
 * <p>May use {@code viewer.internal.controls}.
 */
@NullMarked
package org.ellipsa.viewer.internal.preferences;

import org.jspecify.annotations.NullMarked;
