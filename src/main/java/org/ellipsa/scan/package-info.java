/**
 * The one path from files to a result: inspect, correct, fit, filter, write. The commands, studies
 * and the window all take it. Start at {@link org.ellipsa.scan.Scan}.
 */
@NullMarked
package org.ellipsa.scan;

import org.jspecify.annotations.NullMarked;
