/**
 * Saves and reopens all the work on a scan, asks before any is lost, and recovers it after a crash.
 */
@NullMarked
package org.ellipsa.viewer.internal.workspace;

import org.jspecify.annotations.NullMarked;
