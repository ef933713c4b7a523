package org.ellipsa.cli.internal.figure;

import java.util.List;
import org.ellipsa.render.Background;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a figure shows and how. Values that make no sense throw IllegalArgumentException. */
public final class PictureOptions {
  @Option(
      names = "--plane",
      paramLabel = "PLANE",
      description = "${COMPLETION-CANDIDATES}; by default axial.")
  private @Nullable Plane plane;

  @Option(
      names = "--three-planes",
      description = "Show axial, coronal and sagittal slices through one voxel in each pane.")
  private boolean threePlanes;

  @Option(
      names = "--slice",
      paramLabel = "N",
      description = "The slice's voxel index, from 0; by default the middle of the tissue.")
  private @Nullable Integer slice;

  @Option(
      names = "--centre",
      paramLabel = "I,J,K",
      split = ",",
      hideParamSyntax = true,
      description = "The voxel, counted from 0, to cut through and put in the middle.")
  private @Nullable List<Integer> centre;

  @Option(
      names = "--zoom",
      paramLabel = "FACTOR",
      description = "From 0.25 to 64; at 1, the default, the tissue fills a pane.")
  private double zoom = 1;

  @Option(names = "--neurological", description = "Put the subject's right on the right.")
  private boolean neurological;

  @Option(
      names = "--glyph",
      paramLabel = "KIND",
      description = "${COMPLETION-CANDIDATES}; by default ${DEFAULT-VALUE}.")
  private GlyphKind glyph = Style.DEFAULT.glyph();

  @Option(
      names = "--glyph-size",
      paramLabel = "FACTOR",
      description = "From 0.25 to 3; by default ${DEFAULT-VALUE}.")
  private double glyphSize = Style.DEFAULT.glyphSize();

  @Option(
      names = "--fa-threshold",
      paramLabel = "FA",
      description = "Draw no glyph where FA is lower; by default ${DEFAULT-VALUE}.")
  private double faThreshold = Style.DEFAULT.faThreshold();

  @Option(
      names = "--background",
      paramLabel = "MAP",
      description =
          "${COMPLETION-CANDIDATES}; by default ${DEFAULT-VALUE}. The last three compare each pane with the first.")
  private Background background = Style.DEFAULT.background();

  @Option(
      names = "--window",
      paramLabel = "LOW,HIGH",
      split = ",",
      hideParamSyntax = true,
      description = "The ends of the colour bar, in its unit; diffusivities are in µm²/ms.")
  private @Nullable List<Double> window;

  @Option(names = "--smooth", description = "Interpolate the background between voxels.")
  private boolean smooth;

  @Option(
      names = "--mark-repaired",
      description =
          "Frame the first input's impossible tensors, or all that a pane's filter repaired.")
  private boolean markRepaired;

  public Style style() {
    Style style =
        Style.DEFAULT
            .withGlyph(glyph)
            .withGlyphSize(glyphSize)
            .withFaThreshold(faThreshold)
            .withBackground(background)
            .withSmooth(smooth)
            .withMarkRepaired(markRepaired);
    if (window == null) {
      return style;
    }
    require(window.size() == 2, "--window takes two numbers, as in 0,0.8.");
    return style.withWindow(window.get(0), window.get(1));
  }

  public SliceView view(TensorField field) {
    require(
        zoom >= SliceView.MIN_ZOOM && zoom <= SliceView.MAX_ZOOM,
        "--zoom must be from 0.25 to 64.");
    SliceView view = SliceView.of(field).withRadiological(!neurological);
    view = (plane == null ? view : view.withPlane(plane)).withZoom(zoom);
    if (centre != null) {
      Grid grid = field.grid();
      require(
          centre.size() == 3 && grid.contains(centre.get(0), centre.get(1), centre.get(2)),
          "--centre takes three voxel indices, counted from 0, within " + grid + ".");
      view =
          view.withCursor(grid.index(centre.get(0), centre.get(1), centre.get(2)))
              .centredOnCursor();
    }
    if (slice != null) {
      require(
          slice >= 0 && slice < view.sliceCount(),
          "--slice must be from 0 to " + (view.sliceCount() - 1) + " in this plane.");
      view = view.withSlice(slice);
    }
    return view.withThreePlanes(threePlanes);
  }

  static void require(boolean condition, String sentence) {
    if (!condition) {
      throw new IllegalArgumentException(sentence);
    }
  }
}
