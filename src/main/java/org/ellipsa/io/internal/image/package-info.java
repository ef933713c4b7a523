/**
 * What every container shares: a header with a grid, and numbers that lie in some type and
 * sequence. A header's claims are checked against the file and the heap before anything is
 * allocated.
 */
@NullMarked
package org.ellipsa.io.internal.image;

import org.jspecify.annotations.NullMarked;
