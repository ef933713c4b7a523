package org.ellipsa.render.internal.scene;

import org.ellipsa.render.Background;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;

/** The background's colour for each voxel. One instance serves one thread. */
public final class MapColours {
  /** Below this FA a direction is mostly noise, and so is its change. */
  private static final double DIRECTED_FA = 0.2;

  private static final int UNDIRECTED = 0xFF2A2B2F;

  /** From mm²/s to µm²/ms. */
  private static final double DIFFUSIVITY_UNIT = 1e3;

  private final TensorField field;
  private final TensorField original;
  private final Background map;
  private final Palette palette;
  private final double standIn;
  private final Eigensystem before = new Eigensystem();

  /** {@code standIn} is how far, from 0 to 1, colour stands in for glyphs too small to draw. */
  public MapColours(
      TensorField field, TensorField original, Background map, Palette palette, double standIn) {
    this.field = field;
    this.original = original;
    this.map = map;
    this.palette = palette;
    this.standIn = standIn;
  }

  /** The colour of a foreground voxel, given the field's tensor there. */
  public int of(int voxel, Eigensystem tensor) {
    if (map.isDifference() && !original.foreground().contains(voxel)) {
      return Colours.BLACK;
    }
    double fa = tensor.fractionalAnisotropy();
    return switch (map) {
      case COLOUR_FA -> palette.shade(hue(tensor), fa);
      case FA -> Colours.blend(palette.colourOf(fa), palette.shade(hue(tensor), fa), standIn);
      case MD -> palette.colourOf(DIFFUSIVITY_UNIT * ScalarMap.MD.of(tensor));
      case AD -> palette.colourOf(DIFFUSIVITY_UNIT * ScalarMap.AD.of(tensor));
      case RD -> palette.colourOf(DIFFUSIVITY_UNIT * ScalarMap.RD.of(tensor));
      case FA_CHANGE -> palette.colourOf(fa - before.of(original, voxel).fractionalAnisotropy());
      case DIRECTION_CHANGE ->
          fa < DIRECTED_FA
              ? UNDIRECTED
              : palette.colourOf(tensor.degreesTo(before.of(original, voxel)));
      case RESIDUAL -> palette.colourOf(100 * residual(voxel));
    };
  }

  private static int hue(Eigensystem tensor) {
    return Colours.ofDirection(Vec3.eigenvector(tensor, 0));
  }

  private double residual(int voxel) {
    double removed = 0;
    double whole = 0;
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      boolean diagonal =
          component == TensorField.XX || component == TensorField.YY || component == TensorField.ZZ;
      double was = original.plane(component)[voxel];
      double change = field.plane(component)[voxel] - was;
      removed += (diagonal ? 1 : 2) * change * change;
      whole += (diagonal ? 1 : 2) * was * was;
    }
    return Math.sqrt(removed / whole);
  }
}
