/** Points, transforms and regions in the scanner, and images that are sampled by position. */
@NullMarked
package org.ellipsa.space;

import org.jspecify.annotations.NullMarked;
