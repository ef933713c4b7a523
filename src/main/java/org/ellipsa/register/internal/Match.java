package org.ellipsa.register.internal;

import org.ellipsa.space.Affine;

/**
 * The best transform that a search found, and the evidence for it.
 *
 * @param transform from the fixed to the moving image, in scanner RAS
 * @param agreement the {@link DetailAgreement}; NaN if the images share too little to tell
 * @param uncertainty the standard error as a share of the head's radius
 */
public record Match(Affine transform, double agreement, double uncertainty) {
  /** This, unless the other's detail agrees better. */
  public Match orBetter(Match other) {
    return other.agreement > agreement || Double.isNaN(agreement) ? other : this;
  }
}
