/**
 * Points and directions in three dimensions, and images that are sampled by scanner position.
 *
 * <p>May use {@code volume}.
 */
@NullMarked
package org.ellipsa.volume.internal.space;

import org.jspecify.annotations.NullMarked;
