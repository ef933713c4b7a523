/**
 * The list of named regions and bundles: drawing them, measuring them in each pane, and their
 * table.
 */
@NullMarked
package org.ellipsa.viewer.internal.region;

import org.jspecify.annotations.NullMarked;
