/**
 * Compares a study's scans with each other, and writes the page and the tables for quality control.
 */
@NullMarked
package org.ellipsa.study.internal.report;

import org.jspecify.annotations.NullMarked;
