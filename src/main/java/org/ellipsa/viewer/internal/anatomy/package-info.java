/**
 * The patient's anatomy in the panes: three planes around the cursor, and an image under the
 * glyphs.
 */
@NullMarked
package org.ellipsa.viewer.internal.anatomy;

import org.jspecify.annotations.NullMarked;
