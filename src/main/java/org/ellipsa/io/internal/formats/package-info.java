/**
 * The only package that knows every container. It recognises a file by its first bytes, and chooses
 * the container of a result by its name.
 */
@NullMarked
package org.ellipsa.io.internal.formats;

import org.jspecify.annotations.NullMarked;
