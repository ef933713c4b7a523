package org.ellipsa.io.internal.gradients;

/** How firmly a gradient file belongs to an image, the firmest first. */
public enum Claim {
  /** The user named it. */
  NAMED,
  /** The table is in the image's header. */
  HEADER,
  /** It bears the image's name, as scan.bvec does beside scan.nii.gz. */
  OWN_NAME,
  /** BIDS hands it down to the image. */
  INHERITED,
  /** It has a general name such as bvecs, and may be meant for another image in the folder. */
  FOLDER
}
