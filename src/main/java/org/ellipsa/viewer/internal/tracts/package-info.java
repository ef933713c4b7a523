/**
 * Tracts in the window. The user's regions and limits make one {@code BundleRecipe}, by which every
 * pane tracks its own tensors. The bundles are drawn over the slices, or in a 3-D view in their
 * place.
 *
 * <p>May use {@code io.internal.scalar}, {@code io.internal.streamlines}, {@code
 * render.internal.figure}, {@code render.internal.pixels}, {@code render.internal.scene}, {@code
 * render.internal.tracts}, {@code tract.internal.summary}, {@code viewer.internal.controls}, {@code
 * viewer.internal.dialogs}, {@code viewer.internal.display}, {@code viewer.internal.feature},
 * {@code viewer.internal.model}, {@code viewer.internal.region}, {@code viewer.internal.save},
 * {@code viewer.internal.scan}, {@code viewer.internal.task}, {@code viewer.internal.tuning} and
 * {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.viewer.internal.tracts;

import org.jspecify.annotations.NullMarked;
