/**
 * What a study remembers between runs: each scan's outcome, measures and pictures, in a hidden
 * folder beside the results.
 *
 * <p>May use {@code internal.fault}, {@code io.internal.dicom} and {@code io.internal.text}.
 */
@NullMarked
package org.ellipsa.study.internal.records;

import org.jspecify.annotations.NullMarked;
