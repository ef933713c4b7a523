/** What the window remembers between runs, and the versioned file that holds it. */
@NullMarked
package org.ellipsa.viewer.internal.preferences;

import org.jspecify.annotations.NullMarked;
