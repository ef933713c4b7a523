/**
 * Labelled regions in the window: their outlines, and a table of each before and after filtering.
 *
 * <p>May use {@code io.internal.scalar}, {@code pipeline.internal.regions}, {@code
 * render.internal.scene}, {@code viewer.internal.controls}, {@code viewer.internal.dialogs}, {@code
 * viewer.internal.display}, {@code viewer.internal.feature}, {@code viewer.internal.model}, {@code
 * viewer.internal.region}, {@code viewer.internal.save}, {@code viewer.internal.scan}, {@code
 * viewer.internal.task} and {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.labels;

import org.jspecify.annotations.NullMarked;
