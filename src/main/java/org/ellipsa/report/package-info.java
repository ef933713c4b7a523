/** A scan's report, as a PDF. */
@NullMarked
package org.ellipsa.report;

import org.jspecify.annotations.NullMarked;
