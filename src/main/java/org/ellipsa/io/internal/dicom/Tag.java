package org.ellipsa.io.internal.dicom;

import static java.util.stream.Collectors.toUnmodifiableMap;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The DICOM attributes that are read, with their value representations, which a file with implicit
 * VR leaves out. A private attribute means something only in a file of its maker.
 */
enum Tag {
  TRANSFER_SYNTAX(0x0002_0010, "UI"),
  CHARACTER_SET(0x0008_0005, "CS"),
  IMAGE_TYPE(0x0008_0008, "CS"),
  SOP_INSTANCE_UID(0x0008_0018, "UI"),
  ACQUISITION_TIME(0x0008_0032, "TM"),
  MODALITY(0x0008_0060, "CS"),
  MANUFACTURER(0x0008_0070, "LO"),
  SERIES_DESCRIPTION(0x0008_103E, "LO"),
  PATIENT_NAME(0x0010_0010, "PN"),
  PATIENT_ID(0x0010_0020, "LO"),
  PATIENT_BIRTH_DATE(0x0010_0030, "DA"),
  SCANNING_SEQUENCE(0x0018_0020, "CS"),
  SEQUENCE_NAME(0x0018_0024, "SH"),
  SLICE_THICKNESS(0x0018_0050, "DS"),
  ECHO_NUMBER(0x0018_0086, "IS"),
  SPACING_BETWEEN_SLICES(0x0018_0088, "DS"),
  SOFTWARE_VERSIONS(0x0018_1020, "LO"),
  PULSE_SEQUENCE_NAME(0x0018_9005, "SH"),
  ECHO_PULSE_SEQUENCE(0x0018_9008, "CS"),
  ECHO_PLANAR(0x0018_9018, "CS"),
  GRADIENT_DIRECTION_SEQUENCE(0x0018_9076, "SQ"),
  B_VALUE(0x0018_9087, "FD"),
  GRADIENT_ORIENTATION(0x0018_9089, "FD"),
  DIFFUSION_SEQUENCE(0x0018_9117, "SQ"),
  SIEMENS_SLICES_IN_MOSAIC(0x0019_100A, "US"),
  SIEMENS_B_VALUE(0x0019_100C, "IS"),
  SIEMENS_GRADIENT(0x0019_100E, "FD"),
  GE_GRADIENT_X(0x0019_10BB, "DS"),
  GE_GRADIENT_Y(0x0019_10BC, "DS"),
  GE_GRADIENT_Z(0x0019_10BD, "DS"),
  GE_DIRECTIONS(0x0019_10E0, "DS"),
  STUDY_UID(0x0020_000D, "UI"),
  SERIES_UID(0x0020_000E, "UI"),
  SERIES_NUMBER(0x0020_0011, "IS"),
  ACQUISITION_NUMBER(0x0020_0012, "IS"),
  INSTANCE_NUMBER(0x0020_0013, "IS"),
  POSITION(0x0020_0032, "DS"),
  ORIENTATION(0x0020_0037, "DS"),
  TEMPORAL_POSITIONS(0x0020_0105, "IS"),
  IMAGES_IN_ACQUISITION(0x0020_1002, "IS"),
  IMAGE_COMMENTS(0x0020_4000, "LT"),
  POSITION_SEQUENCE(0x0020_9113, "SQ"),
  ORIENTATION_SEQUENCE(0x0020_9116, "SQ"),
  NUMBER_OF_FRAMES(0x0028_0008, "IS"),
  ROWS(0x0028_0010, "US"),
  COLUMNS(0x0028_0011, "US"),
  BITS_ALLOCATED(0x0028_0100, "US"),
  PIXEL_MEASURES_SEQUENCE(0x0028_9110, "SQ"),
  /** The CSA series header, of which only the number of directions is kept. */
  SIEMENS_DIRECTIONS(0x0029_1020, "OB"),
  GE_B_VALUE(0x0043_1039, "IS"),
  UIH_FILES(0x0054_0081, "US"),
  UIH_B_VALUE(0x0065_1009, "FD"),
  UIH_GRADIENT(0x0065_1037, "FD"),
  UIH_SLICES_IN_MOSAIC(0x0065_1050, "DS"),
  PHILIPS_B_VALUE(0x2001_1003, "FL"),
  PHILIPS_EPI_FACTOR(0x2001_1013, "SL"),
  PHILIPS_SLICES(0x2001_1018, "SL"),
  PHILIPS_GRADIENT_X(0x2005_10B0, "FL"),
  PHILIPS_GRADIENT_Y(0x2005_10B1, "FL"),
  PHILIPS_GRADIENT_Z(0x2005_10B2, "FL"),
  PHILIPS_GRADIENT_NUMBER(0x2005_1413, "IS"),
  PHILIPS_GRADIENTS(0x2005_1415, "SL"),
  SHARED_GROUPS(0x5200_9229, "SQ"),
  PER_FRAME_GROUPS(0x5200_9230, "SQ");

  private static final Map<Integer, Tag> BY_NUMBER =
      Stream.of(values()).collect(toUnmodifiableMap(tag -> tag.number, tag -> tag));

  /** The group in the upper half, and the element in the lower. */
  final int number;

  final String vr;

  Tag(int number, String vr) {
    this.number = number;
    this.vr = vr;
  }

  static @Nullable Tag of(int number) {
    return BY_NUMBER.get(number);
  }
}
