package org.ellipsa.workspace.internal.structures;

import java.util.Locale;

/** What a region does to a bundle. */
public enum Role {
  /** Streamlines start in it. */
  SEED,
  /** Streamlines must pass through it. */
  INCLUDE,
  /** Streamlines that enter it are left out. */
  EXCLUDE;

  /** As the flag of {@code ellipsa track} is named. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
