/** The one model that joins the others, and is all that the views are given. */
@NullMarked
package org.ellipsa.viewer.internal.model;

import org.jspecify.annotations.NullMarked;
