/**
 * The seam by which a self-contained feature, such as tracts, joins the window. A feature lives in
 * a package of its own, and the window knows nothing of it but the line that installs it.
 */
@NullMarked
package org.ellipsa.viewer.internal.feature;

import org.jspecify.annotations.NullMarked;
