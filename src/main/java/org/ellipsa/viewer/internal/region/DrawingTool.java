package org.ellipsa.viewer.internal.region;

import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;

/** What a click or an outline in a pane adds to. */
public enum DrawingTool {
  REGION("Draw", "Outline voxels with the mouse (D)", null),
  SEED("Seed", "Streamlines start here", Role.SEED),
  INCLUDE("Include", "Keep only the streamlines that pass through every such region", Role.INCLUDE),
  EXCLUDE("Exclude", "Leave out the streamlines that enter such a region", Role.EXCLUDE);

  final String title;
  final String help;

  /** In a bundle; null for the tool that draws a region of its own. */
  final @Nullable Role role;

  DrawingTool(String title, String help, @Nullable Role role) {
    this.title = title;
    this.help = help;
    this.role = role;
  }

  static DrawingTool of(Role role) {
    return valueOf(role.name());
  }

  /** The opaque colour in which a bundle's regions of a role are outlined. */
  public static int colourOf(Role role) {
    return switch (role) {
      case SEED -> 0xFF5CE1FF;
      case INCLUDE -> 0xFFFFFFFF;
      case EXCLUDE -> 0xFFFF6B9A;
    };
  }

  /** Whether its strokes can go into a structure. */
  boolean edits(Structure structure) {
    return role == null
        ? structure.definition() instanceof DrawnRegion
        : structure.definition() instanceof BundleRecipe;
  }
}
