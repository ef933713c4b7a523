package org.ellipsa.cli.internal.figure;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.render.internal.scene.LabelBorders;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.render.internal.scene.UnderlayFile;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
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

  /** Throws IllegalArgumentException for options that make no sense, before anything is read. */
  public AnatomyOptions checked() {
    PictureOptions.require(
        underlay != null || (window == null && opacity == null),
        "A window or an opacity for the underlay needs --underlay.");
    PictureOptions.require(
        window == null || window.size() == 2, "--underlay-window takes two numbers, as in 0,800.");
    PictureOptions.require(labels != null || lut == null, "--lut needs --labels.");
    if (window != null) {
      Underlay.checkWindow(window.get(0), window.get(1));
    }
    if (opacity != null) {
      Underlay.checkOpacity(opacity);
    }
    return this;
  }

  public InputFiles addTo(InputFiles files) {
    return files
        .andImage(underlay, "the underlay")
        .andImage(labels, "the label image")
        .and(lut, "the look-up table");
  }

  /** Reads the underlay, if there is one, and prints its warnings. */
  public @Nullable Underlay underlay(Mask tissue, CommandSpec spec) throws FileException {
    if (underlay == null) {
      return null;
    }
    UnderlayFile file = UnderlayFile.read(underlay, tissue, Progress.NONE);
    warn(underlay, file.warnings(), spec);
    return adjusted(file.automatic());
  }

  /** Reads the labels, if there are any, and prints their warnings. */
  public List<Overlay> outlines(Mask tissue, CommandSpec spec) throws FileException {
    if (labels == null) {
      return List.of();
    }
    LookUpTable table = lut == null ? LookUpTable.NONE : LookUpTable.read(lut);
    Parcellation regions = LabelImage.read(labels, Progress.NONE).on(tissue);
    warn(labels, regions.warnings(table), spec);
    return List.of(LabelBorders.of(regions, table));
  }

  private Underlay adjusted(Underlay automatic) {
    Underlay windowed =
        window == null ? automatic : automatic.withWindow(window.get(0), window.get(1));
    return opacity == null ? windowed : windowed.withOpacity(opacity);
  }

  private static void warn(Path file, List<String> warnings, CommandSpec spec) {
    warnings.forEach(each -> spec.commandLine().getErr().println("Warning: " + file + ": " + each));
  }
}
