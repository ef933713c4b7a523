/**
 * Turns a result into files: it chooses the header and convention, composes the sidecar and finds
 * its place, and writes them so that none appears before all are complete.
 */
@NullMarked
package org.ellipsa.io.internal.result;

import org.jspecify.annotations.NullMarked;
