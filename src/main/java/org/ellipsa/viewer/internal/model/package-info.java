/**
 * The one model that joins the others, and is all that the views are given.
 *
 * <p>May use {@code pipeline.internal.regions}, {@code render.internal.figure}, {@code
 * render.internal.scene}, {@code viewer.internal.controls}, {@code viewer.internal.dialogs}, {@code
 * viewer.internal.display}, {@code viewer.internal.preferences}, {@code viewer.internal.region},
 * {@code viewer.internal.save}, {@code viewer.internal.scan}, {@code viewer.internal.task} and
 * {@code viewer.internal.tuning}.
 */
@NullMarked
package org.ellipsa.viewer.internal.model;

import org.jspecify.annotations.NullMarked;
