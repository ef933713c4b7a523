/**
 * Saving a result or its maps, asking before a file is replaced, and the command that repeats the
 * result.
 */
@NullMarked
package org.ellipsa.viewer.internal.save;

import org.jspecify.annotations.NullMarked;
