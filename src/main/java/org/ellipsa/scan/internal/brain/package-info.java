/**
 * Brain extraction: finds the brain in a head, from raw images or from tensors alone, and tells a
 * head from other samples. Every length is a share of the brain's own radius, so that a mouse is
 * treated like a person.
 */
@NullMarked
package org.ellipsa.scan.internal.brain;

import org.jspecify.annotations.NullMarked;
