package org.ellipsa.study.internal.discovery;

import java.util.Set;

/** Why a file is passed over. The report groups files by these sentences, so none names a file. */
public enum SkipReason {
  MAP("It is a map made from a scan, such as ADC, trace, FA or residuals."),
  COLOUR("It is a colour picture."),
  EDDY("It is a by-product of eddy."),
  REFERENCE("It is a single-band reference image."),
  NOT_MAGNITUDE("It is the phase, real or imaginary part of a scan; only magnitudes are fitted."),
  UNWEIGHTED("It has only b = 0 images, like a series with reversed phase encoding."),
  OTHER_MODALITY("It is named like another kind of scan, and has no gradient table of its own."),
  TOO_FEW("It has too few images for tensors, and no gradient table of its own."),
  NO_TABLE("It has no gradient table; if it is a diffusion scan, put one beside it."),
  FOREIGN_TABLE("It is not diffusion-weighted, so the general gradient table is not its own."),
  FORMAT("It is not in a format that Ellipsa reads; if it is a scan, unpack or convert it."),
  NO_IMAGE("It is a gradient table with no image of its name; if a scan is missing, restore it."),
  BROKEN_LINK("It is a link that leads nowhere; if it led to a subject, mend it."),
  NO_MATCH("It is not named like --match, and nor is any other scan in its folder."),
  OUTSIDE_DWI("It lies outside BIDS's dwi folders; to take it, name it as an input."),
  RESULTS("It holds the results of another run; to take scans from it, name it as an input."),
  NO_SCAN("This subject has no diffusion scan."),
  NOT_A_SUBJECT("It is not named like a BIDS subject; to take its scans, name it as an input."),
  LOOSE_DICOM(
      "Its own DICOM files lie above those of other exams; give them a folder of their own."),
  NO_SERIES("Its DICOM files hold no diffusion series with gradient directions."),
  JOINED("It is fitted together with the first series of its visit, which has their result."),
  OTHER_SERIES("It is not the series that --series asks for.");

  /** What a scanner or a pipeline normally leaves beside a scan. */
  static final Set<SkipReason> BY_PRODUCTS =
      Set.of(MAP, COLOUR, EDDY, REFERENCE, NOT_MAGNITUDE, UNWEIGHTED);

  private final String sentence;

  SkipReason(String sentence) {
    this.sentence = sentence;
  }

  String sentence() {
    return sentence;
  }
}
