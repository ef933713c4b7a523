/**
 * The frame round the panes: menus, toolbar, sidebar, status bar and keys.
 *
 * <p>May use {@code viewer.internal.gain}, {@code viewer.internal.quality}, {@code
 * viewer.internal.anatomy}, {@code viewer.internal.labels}, {@code viewer.internal.tracts}, {@code
 * pipeline.internal.regions}, {@code viewer.internal.controls}, {@code viewer.internal.dialogs},
 * {@code viewer.internal.display}, {@code viewer.internal.feature}, {@code viewer.internal.model},
 * {@code viewer.internal.panes}, {@code viewer.internal.preferences}, {@code
 * viewer.internal.region}, {@code viewer.internal.save}, {@code viewer.internal.scan}, {@code
 * viewer.internal.task} and {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.window;

import org.jspecify.annotations.NullMarked;
