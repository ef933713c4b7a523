/** Buffers of packed ARGB pixels, arithmetic on their colours, and their encoding as PNG. */
@NullMarked
package org.ellipsa.render.internal.pixels;

import org.jspecify.annotations.NullMarked;
