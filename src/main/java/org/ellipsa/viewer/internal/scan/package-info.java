/**
 * The open scan: reading it in the background, reading it again under other options, correcting it,
 * and its reference.
 *
 * <p>May use {@code io.internal.dicom}, {@code viewer.internal.controls}, {@code
 * viewer.internal.dialogs} and {@code viewer.internal.task}.
 */
@NullMarked
package org.ellipsa.viewer.internal.scan;

import org.jspecify.annotations.NullMarked;
