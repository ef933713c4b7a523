/**
 * Whole studies: finding the scans, denoising each once, and reporting on all of them.
 *
 * <p>May use {@code study.internal.discovery}, {@code study.internal.records} and {@code
 * study.internal.report}.
 */
@NullMarked
package org.ellipsa.study;

import org.jspecify.annotations.NullMarked;
