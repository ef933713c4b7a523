/** What follows from a gradient table alone. */
@NullMarked
package org.ellipsa.dwi.internal.table;

import org.jspecify.annotations.NullMarked;
