package org.ellipsa.io.internal.dicom;

import org.ellipsa.space.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * One picture of a file: a slice, or a mosaic of all the slices of an image.
 *
 * @param position of its corner, in mm
 */
record DicomFrame(DicomHeader header, @Nullable Vec3 position, DiffusionEncoding encoding) {
  /** Whether the two can be slices of one image. */
  boolean matches(DicomFrame other) {
    return encoding.matches(other.encoding) && header.contrast().equals(other.header.contrast());
  }
}
