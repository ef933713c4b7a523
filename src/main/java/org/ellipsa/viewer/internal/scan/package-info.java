/**
 * The open scan: reading it in the background, reading it again under other options, correcting it,
 * and its reference.
 */
@NullMarked
package org.ellipsa.viewer.internal.scan;

import org.jspecify.annotations.NullMarked;
