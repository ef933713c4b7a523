package org.ellipsa.viewer.internal.region;

import javafx.scene.Node;
import javafx.scene.paint.Color;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.Shape;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.table.Measurement;

/** The words and swatches that the views of regions and bundles share. */
public final class StructureText {
  private static final double SWATCH = 10;

  private StructureText() {}

  /** A bundle in a line, as in "812 streamlines · 74.5 mm · FA 0.512". */
  public static String figures(Measurement bundle) {
    return bundle.streamlines().isEmpty()
        ? "no streamlines"
        : counted(bundle.streamlines().size(), "streamline")
            + (" · " + Numbers.fixed(bundle.meanLength(), 1) + " mm")
            + (" · FA " + Numbers.fixed(bundle.statistics().of(ScalarMap.FA).mean(), 3));
  }

  /** As in "52 voxels, 416 mm³". */
  public static String extent(RegionStatistics region) {
    double volume = region.volume();
    String digits = volume < 100 ? Numbers.brief(volume) : Numbers.count((int) Math.round(volume));
    return counted(region.count(), "voxel") + ", " + digits + " mm³";
  }

  public static String counted(int count, String noun) {
    return Numbers.count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A measure with its unit, as in "MD, µm²/ms". */
  public static String titleOf(ScalarMap measure) {
    return measure + (measure == ScalarMap.FA ? "" : ", " + Numbers.DIFFUSIVITY_UNIT);
  }

  public static Color colourOf(int argb) {
    return Color.rgb(argb >> 16 & 0xFF, argb >> 8 & 0xFF, argb & 0xFF);
  }

  /** A square with a rim, so that white shows on white. */
  public static Node swatch(int argb) {
    return rimmed(new Rectangle(SWATCH, SWATCH), argb);
  }

  /** A square for a region, and a slanting stroke for a bundle. */
  static Node swatch(Structure structure) {
    return structure.isBundle()
        ? rimmed(
            new Polygon(0, SWATCH, SWATCH / 2, 0, SWATCH, 0, SWATCH / 2, SWATCH),
            structure.colour())
        : swatch(structure.colour());
  }

  private static Node rimmed(Shape shape, int argb) {
    shape.setFill(colourOf(argb));
    shape.setStroke(Color.GRAY);
    return shape;
  }
}
