/** Rigid registration: the pyramid, the local correlation and its optimiser. */
@NullMarked
package org.ellipsa.register.internal;

import org.jspecify.annotations.NullMarked;
