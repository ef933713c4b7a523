package org.ellipsa.viewer.internal.tracts;

import java.util.Locale;

/** What a region does to a bundle. */
enum Role {
  SEED("Seed", "Streamlines start here", 0xFF5CE1FF),
  INCLUDE("Include", "Keep only the streamlines that pass through every such region", 0xFFFFFFFF),
  EXCLUDE("Exclude", "Leave out the streamlines that enter such a region", 0xFFFF6B9A);

  final String title;
  final String help;

  /** Of its outline over a slice. */
  final int colour;

  Role(String title, String help, int colour) {
    this.title = title;
    this.help = help;
    this.colour = colour;
  }

  /** As the flag of {@code ellipsa track} is named. */
  String word() {
    return title.toLowerCase(Locale.ROOT);
  }
}
