/**
 * Whole studies: finding the scans, denoising each once, and reporting on all of them. {@code
 * Study} deals the scans out, a {@code ScanJob} takes one from its files to its results, and {@code
 * Reports} writes what the {@code StudyStatus} finds in the store.
 */
@NullMarked
package org.ellipsa.study;

import org.jspecify.annotations.NullMarked;
