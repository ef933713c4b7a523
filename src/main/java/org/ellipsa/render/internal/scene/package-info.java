/**
 * The layers of one slice's picture, from the bottom: the map, the glyphs, the marks, and what
 * others draw over them.
 */
@NullMarked
package org.ellipsa.render.internal.scene;

import org.jspecify.annotations.NullMarked;
