/**
 * The pictures side by side: drawing them, the pointer on them, and what is read out under them.
 */
@NullMarked
package org.ellipsa.viewer.internal.panes;

import org.jspecify.annotations.NullMarked;
