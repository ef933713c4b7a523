/**
 * The window. Classes named {@code …Model} hold its state and are tested without it; views only
 * bind to them. Everything runs on the JavaFX thread except the jobs of a {@code LatestService}.
 *
 * <p>May use {@code viewer.internal.dialogs}, {@code viewer.internal.model}, {@code
 * viewer.internal.preferences}, {@code viewer.internal.scan}, {@code viewer.internal.task} and
 * {@code viewer.internal.window}.
 */
@NullMarked
package org.ellipsa.viewer;

import org.jspecify.annotations.NullMarked;
