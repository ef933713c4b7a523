/** Nodes at equal steps along a bundle's streamlines, and the scalars there. */
@NullMarked
package org.ellipsa.measure.internal.profile;

import org.jspecify.annotations.NullMarked;
