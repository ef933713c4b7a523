/**
 * Compares a study's scans with each other, and writes the page and the tables for quality control.
 *
 * <p>May use {@code pipeline.internal.regions} and {@code study.internal.records}.
 */
@NullMarked
package org.ellipsa.study.internal.report;

import org.jspecify.annotations.NullMarked;
