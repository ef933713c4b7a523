package org.ellipsa.viewer.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import javafx.geometry.Bounds;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.transform.Transform;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.render.Figure;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.figure.FigureSheet;
import org.ellipsa.render.internal.figure.Paper;
import org.ellipsa.render.internal.figure.Titled;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Png;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.OtherPictures;
import org.ellipsa.viewer.internal.display.PaneScenes;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.save.SaveService;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.tuning.PaneContent;

/** Writes what is on the screen for a report: as a figure, or as a table. */
public final class Exports {
  /** In pixels: three such panes fill the width of a page at more than 300 dots per inch. */
  private static final double LONGER_SIDE = 1800;

  /** Of each of three planes, which are about square. */
  private static final double LONGER_SIDE_OF_THREE = 1200;

  /** Pixels for each layout unit, for a view that covers the panes. */
  private static final int COVER_SCALE = 3;

  private Exports() {}

  public static void saveFigure(ViewerModel model) {
    OpenScan scan = model.scans().scan().get();
    SliceView view = model.display().view().get();
    if (scan == null || view == null) {
      return;
    }
    Node cover = model.display().extras().cover().get();
    Job<byte[]> drawing = cover == null ? ofPanes(model, view) : ofCover(cover);
    SaveService writes = model.saves().writes();
    writes
        .choose("Save the figure", FileKinds.FIGURE, SaveRequest.stem(scan, "figure"), ".png")
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      byte[] png = drawing.run(progress);
                      progress.report(1);
                      AtomicWriter.write(file, true, out -> out.write(png));
                      return List.of();
                    },
                    () -> {}));
  }

  /** Asks for a name, and writes the CSV text that a job makes in the background. */
  public static void saveTable(ViewerModel model, String title, Path stem, Job<String> table) {
    SaveService writes = model.saves().writes();
    writes
        .choose(title, FileKinds.TABLE, stem, ".csv")
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      AtomicWriter.writeText(
                          file, true, RegionCsv.BYTE_ORDER_MARK + table.run(progress));
                      return List.of();
                    },
                    () -> {}));
  }

  private static Job<byte[]> ofPanes(ViewerModel model, SliceView view) {
    DisplayModel display = model.display();
    OtherPictures others = display.extras().otherPictures().get();
    PaneScenes scenes = new PaneScenes(display, model.filters().panes());
    FigureSheet sheet =
        others == null
            ? FigureSheet.ofSlices(
                panes(model, scenes::of, scenes::note),
                view,
                display.style().get(),
                OptionalDouble.of(display.glyphOpacity()))
            : FigureSheet.ofPanels(
                panes(model, (index, content) -> others.panel(index), index -> ""));
    sheet = others == null || others.showsDirections() ? sheet : sheet.withoutKey();
    boolean wipe = display.arrangement().get() == Arrangement.WIPE;
    FigureSheet figure =
        (wipe ? sheet.wipedAt(display.divider().get()) : sheet)
            .on(model.preferences().get().theme() == Theme.LIGHT ? Paper.LIGHT : Paper.DARK);
    // The shape of the picture, but without the empty bands beside a slice that fits it.
    PictureSize size = display.size().get();
    boolean fits = others == null && view.zoom() <= 1 && !wipe;
    double aspect = fits || size.isEmpty() ? view.aspect() : size.width() / size.height();
    double longer = others == null && view.threePlanes() ? LONGER_SIDE_OF_THREE : LONGER_SIDE;
    return progress -> figure.png(side(aspect, longer), side(1 / aspect, longer), model.workers());
  }

  /** Through the scene's root, which holds the theme's ground. */
  private static Job<byte[]> ofCover(Node cover) {
    SnapshotParameters how = new SnapshotParameters();
    how.setTransform(Transform.scale(COVER_SCALE, COVER_SCALE));
    Bounds place = how.getTransform().transform(cover.localToScene(cover.getLayoutBounds()));
    how.setViewport(
        new Rectangle2D(place.getMinX(), place.getMinY(), place.getWidth(), place.getHeight()));
    Image shot = cover.getScene().getRoot().snapshot(how, null);
    int width = (int) shot.getWidth();
    int height = (int) shot.getHeight();
    int[] pixels = new int[width * height];
    shot.getPixelReader()
        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
    return progress -> Png.encode(Canvas.of(pixels, width, height));
  }

  /** The panes in sight, under their headings. */
  private static <T> List<Titled<T>> panes(
      ViewerModel model, BiFunction<Integer, PaneContent, T> picture, IntFunction<String> note) {
    List<Titled<T>> panes = new ArrayList<>();
    for (int index : model.display().arrangement().get().shown(model.filters().selected().get())) {
      PaneContent content =
          Objects.requireNonNull(model.filters().panes().get(index).content().get());
      panes.add(
          new Titled<>(
                  content.title(),
                  List.of(content.summary(), note.apply(index)),
                  picture.apply(index, content))
              .noting(model.display().extras().captionTexts(index)));
    }
    return panes;
  }

  private static int side(double ratioToOther, double longer) {
    return (int) Numbers.clamp(longer * ratioToOther, Figure.MIN_SIDE, longer);
  }
}
