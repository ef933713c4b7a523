/**
 * Brings a file into memory as it is stored: tensors of unknown convention, or a series with the
 * table that its files list.
 */
@NullMarked
package org.ellipsa.io.internal.load;

import org.jspecify.annotations.NullMarked;
