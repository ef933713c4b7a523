/**
 * Reads and writes every file. Only this layer knows the conventions of other tools: it works out a
 * file's order, frame and unit, and hands on tensors in scanner RAS and mm²/s.
 */
@NullMarked
package org.ellipsa.io;

import org.jspecify.annotations.NullMarked;
