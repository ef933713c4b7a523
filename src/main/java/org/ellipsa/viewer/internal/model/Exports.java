package org.ellipsa.viewer.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ellipsa.io.SafeFile;
import org.ellipsa.render.Figure;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.region.RegionCsv;
import org.ellipsa.viewer.internal.region.RegionStatistics;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.save.SaveService;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;

/** Writes what is on the screen for a report: the panes as a figure, the region as a table. */
public final class Exports {
  /** In pixels: three such panes fill the width of a page at more than 300 dots per inch. */
  private static final double LONGER_SIDE = 1800;

  private Exports() {}

  public static void saveFigure(ViewerModel model) {
    OpenScan scan = model.scans().scan().get();
    SliceView view = model.display().view().get();
    if (scan == null || view == null) {
      return;
    }
    List<Figure.Pane> panes =
        model.display().arrangement().get().shown(model.filters().selected().get()).stream()
            .map(
                index -> Objects.requireNonNull(model.filters().panes().get(index).content().get()))
            .map(
                content ->
                    new Figure.Pane(
                        content.title(),
                        PaneContent.summaryOf(content.asked()),
                        content.field(),
                        content.scan().field()))
            .toList();
    Figure figure = new Figure(panes, view, model.display().styleAsSeen());
    // The shape of the pane, but without the empty bands beside a slice that fits it.
    PictureSize size = model.display().size().get();
    double aspect =
        view.zoom() <= 1 || size.isEmpty() ? view.aspect() : size.width() / size.height();
    int width = side(aspect);
    int height = side(1 / aspect);
    SaveService writes = model.saves().writes();
    writes
        .choose("Save the figure", FileKinds.FIGURE, SaveRequest.stem(scan, "figure"), ".png")
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      byte[] png = figure.png(width, height, model.workers());
                      progress.report(1);
                      SafeFile.write(file, true, out -> out.write(png));
                      return List.of();
                    },
                    () -> {}));
  }

  public static void saveRegion(ViewerModel model) {
    OpenScan scan = model.scans().scan().get();
    List<RegionStatistics> rows = model.region().statistics().get();
    if (scan == null || rows.isEmpty()) {
      return;
    }
    double voxelVolume = model.region().voxelVolume();
    Path stem = SaveRequest.stem(scan, "region");
    SaveService writes = model.saves().writes();
    writes
        .choose("Save the region's statistics", FileKinds.TABLE, stem, ".csv")
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      SafeFile.writeText(file, true, RegionCsv.of(scan.name(), voxelVolume, rows));
                      return List.of();
                    },
                    () -> {}));
  }

  private static int side(double ratioToOther) {
    return (int) Numbers.clamp(LONGER_SIDE * ratioToOther, Figure.MIN_SIDE, LONGER_SIDE);
  }
}
