package org.ellipsa.cli.internal.figure;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.cli.internal.align.PlacementOptions;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.notice.Notice;
import org.ellipsa.render.internal.scene.LabelBorders;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.render.internal.scene.UnderlayFile;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.internal.align.Aligned;
import org.ellipsa.scan.internal.align.Placement;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The images that a figure shows under and over the tensors. */
public final class AnatomyOptions {
  @Option(
      names = "--underlay",
      paramLabel = "FILE",
      description = "An image of the anatomy, on any grid, to show under the glyphs.")
  private @Nullable Path underlay;

  @Option(
      names = "--underlay-window",
      paramLabel = "LOW,HIGH",
      split = ",",
      hideParamSyntax = true,
      description = "Its values that are black and white; by default nearly its whole range.")
  private @Nullable List<Double> window;

  @Option(
      names = "--underlay-opacity",
      paramLabel = "SHARE",
      description =
          "Its share against the background, from 0 to 1; by default "
              + Underlay.DEFAULT_OPACITY
              + ".")
  private @Nullable Double opacity;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "A label image, on any grid, whose regions are outlined.")
  private @Nullable Path labels;

  @Option(
      names = "--lut",
      paramLabel = "FILE",
      description = "The outlines' colours: a FreeSurfer look-up table or a BIDS dseg.tsv.")
  private @Nullable Path lut;

  @Mixin private PlacementOptions placement = new PlacementOptions();

  /** What lies under the tensors, and what is drawn over them. */
  public record Anatomy(@Nullable Underlay underlay, List<Overlay> outlines) {}

  /** Throws IllegalArgumentException for options that make no sense, before anything is read. */
  public AnatomyOptions checked() {
    PictureOptions.require(
        underlay != null || (window == null && opacity == null),
        "A window or an opacity for the underlay needs --underlay.");
    PictureOptions.require(
        window == null || window.size() == 2, "--underlay-window takes two numbers, as in 0,800.");
    PictureOptions.require(labels != null || lut == null, "--lut needs --labels.");
    PictureOptions.require(
        underlay != null || labels != null || placement.placement().equals(Placement.BY_HEADERS),
        "--drawn-on and --transform need --underlay or --labels.");
    if (window != null) {
      Underlay.checkWindow(window.get(0), window.get(1));
    }
    if (opacity != null) {
      Underlay.checkOpacity(opacity);
    }
    return this;
  }

  public InputFiles addTo(InputFiles files) {
    return placement
        .placement()
        .addTo(files)
        .andImage(underlay, "the underlay")
        .andImage(labels, "the label image")
        .and(lut, "the look-up table");
  }

  /**
   * Reads the underlay and the labels, and places both alike on a scan.
   *
   * @param err takes what the user should know of each file
   */
  public Anatomy read(Result scan, PrintWriter err) throws FileException {
    ScalarFile under =
        underlay == null ? null : ScalarFile.read(underlay, "an underlay", Progress.NONE);
    LabelImage over = labels == null ? null : LabelImage.read(labels, Progress.NONE);
    ScalarFile placed =
        under != null || labels == null
            ? under
            : ScalarFile.read(labels, "a label image", Progress.NONE);
    if (placed == null) {
      return new Anatomy(null, List.of());
    }
    Aligned aligned = placement.placement().find(placed.image(), scan, Progress.NONE);
    Notice.notes(aligned.notices()).forEach(note -> err.println(placed.path() + ": " + note));
    warn(placed.path(), Notice.warnings(aligned.notices()), err);
    Mask tissue = scan.field().foreground();
    return new Anatomy(
        under == null ? null : underlay(under, aligned.transform(), tissue, err),
        over == null ? List.of() : List.of(outlines(over.moved(aligned.transform()), tissue, err)));
  }

  private Underlay underlay(ScalarFile read, Affine transform, Mask tissue, PrintWriter err) {
    UnderlayFile file =
        UnderlayFile.of(
            new ScalarFile(read.path(), read.image().moved(transform), read.notices()), tissue);
    warn(file.path(), file.warnings(), err);
    return adjusted(file.automatic());
  }

  private Overlay outlines(LabelImage image, Mask tissue, PrintWriter err) throws FileException {
    LookUpTable table = lut == null ? image.names() : LookUpTable.read(lut).or(image.names());
    Parcellation regions = image.on(tissue);
    warn(image.path(), Notice.warnings(regions.notices(table)), err);
    return LabelBorders.of(regions, table);
  }

  private static void warn(Path file, List<String> warnings, PrintWriter err) {
    warnings.forEach(each -> err.println("Warning: " + file + ": " + each));
  }

  private Underlay adjusted(Underlay automatic) {
    Underlay windowed =
        window == null ? automatic : automatic.withWindow(window.get(0), window.get(1));
    return opacity == null ? windowed : windowed.withOpacity(opacity);
  }
}
