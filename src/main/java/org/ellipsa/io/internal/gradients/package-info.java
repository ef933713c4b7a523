/**
 * Finds and reads what lies beside a raw scan: its gradient table and its JSON. Every command and
 * every study uses this one look-up, and none of it reads a voxel.
 */
@NullMarked
package org.ellipsa.io.internal.gradients;

import org.jspecify.annotations.NullMarked;
