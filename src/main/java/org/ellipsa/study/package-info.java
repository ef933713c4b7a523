/**
 * Whole studies: finding the scans, denoising each once, and reporting on all of them. {@code
 * Study} deals the scans out, a {@code ScanJob} takes one through the pipeline, and {@code Reports}
 * writes what the {@code Census} finds in the ledger.
 *
 * <p>May use {@code internal.fault}, {@code io.internal.dicom}, {@code io.internal.scalar}, {@code
 * io.internal.text}, {@code pipeline.internal.regions}, {@code study.internal.discovery}, {@code
 * study.internal.records} and {@code study.internal.report}.
 */
@NullMarked
package org.ellipsa.study;

import org.jspecify.annotations.NullMarked;
