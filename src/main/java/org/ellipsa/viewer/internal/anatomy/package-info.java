/**
 * The patient's anatomy in the panes: three planes around the cursor, and an image under the
 * glyphs.
 *
 * <p>May use {@code io.internal.scalar}, {@code render.internal.scene}, {@code
 * viewer.internal.controls}, {@code viewer.internal.dialogs}, {@code viewer.internal.display},
 * {@code viewer.internal.feature}, {@code viewer.internal.model}, {@code viewer.internal.save},
 * {@code viewer.internal.scan}, {@code viewer.internal.task} and {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.viewer.internal.anatomy;

import org.jspecify.annotations.NullMarked;
