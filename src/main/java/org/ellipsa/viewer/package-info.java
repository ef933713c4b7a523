/**
 * The window. Classes named {@code …Model} hold its state and are tested without it; views only
 * bind to them. Everything runs on the JavaFX thread except the jobs of a {@code LatestService}.
 */
@NullMarked
package org.ellipsa.viewer;

import org.jspecify.annotations.NullMarked;
