/** Lays out text, tables, pictures and charts on the pages of a PDF. */
@NullMarked
package org.ellipsa.report.internal.pdf;

import org.jspecify.annotations.NullMarked;
