/**
 * Whole studies: finding the scans, denoising each once, and reporting on all of them.
 *
 * <p>May use {@code study.internal.discovery} and {@code study.internal.records}.
 */
@NullMarked
package org.ellipsa.study;

import org.jspecify.annotations.NullMarked;
