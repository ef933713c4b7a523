/** The numbers of named regions and bundles in each pane, left against right, and as CSV. */
@NullMarked
package org.ellipsa.workspace.internal.table;

import org.jspecify.annotations.NullMarked;
