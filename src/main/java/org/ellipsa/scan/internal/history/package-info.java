/** A result's history as its sidecar stores it, and in words. */
@NullMarked
package org.ellipsa.scan.internal.history;

import org.jspecify.annotations.NullMarked;
