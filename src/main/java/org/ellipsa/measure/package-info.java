/** Numbers from tensors: the statistics of regions, profiles along tracts, and held-out gain. */
@NullMarked
package org.ellipsa.measure;

import org.jspecify.annotations.NullMarked;
