package org.ellipsa.report.internal.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ellipsa.render.Background;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.figure.FigureSheet;
import org.ellipsa.render.internal.figure.Paper;
import org.ellipsa.render.internal.figure.Titled;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.render.internal.tracts.RegionOutline;
import org.ellipsa.render.internal.tracts.SliceTracts;
import org.ellipsa.render.internal.tracts.StreamlineMesh;
import org.ellipsa.scan.Result;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.table.Measurement;
import org.ellipsa.workspace.internal.table.StructureTable;

/** A report's figures, as PNG files. They show the brain alone where the scan is of a head. */
final class ReportPictures {
  /** Three pictures to a row give about 240 dots an inch. */
  private static final int WIDTH = 540;

  private static final Style COLOUR =
      Style.DEFAULT.withGlyph(GlyphKind.NONE).withBackground(Background.COLOUR_FA);

  private final ReportSubject subject;
  private final TensorField main;
  private final SliceView view;
  private final Workers workers;

  ReportPictures(ReportSubject subject) {
    this.subject = subject;
    main = shown(subject.result());
    view = SliceView.of(main).withThreePlanes(true);
    workers = subject.result().scan().workers();
  }

  /** Each pane in three planes. */
  byte[] panes() {
    List<Titled<SliceScene>> scenes = new ArrayList<>();
    for (int pane = 0; pane < subject.panes().size(); pane++) {
      Result result = subject.panes().get(pane);
      scenes.add(
          new Titled<>(
              subject.title(pane),
              result.history().label().settings(),
              SliceScene.of(shown(result), shown(result))));
    }
    int width = scenes.size() == 2 ? WIDTH * 3 / 2 : WIDTH;
    return FigureSheet.ofSlices(scenes, view, COLOUR)
        .on(Paper.LIGHT)
        .png(width, WIDTH * 4 / 5, workers);
  }

  /**
   * Three planes through the first of some regions or bundles, in the pane that the report speaks
   * for.
   */
  byte[] structures(List<StructureTable.Row> rows) {
    List<Overlay> overlays = new ArrayList<>();
    for (StructureTable.Row row : rows) {
      Measurement found = row.panes().get(subject.main()).orElseThrow();
      int colour = row.structure().colour();
      overlays.add(
          row.structure().isBundle()
              ? new SliceTracts(StreamlineMesh.sketchOf(found.streamlines()).tinted(colour), true)
              : new RegionOutline(found.voxels(), main.grid(), colour));
    }
    Roi first = rows.get(0).panes().get(subject.main()).orElseThrow().voxels();
    VoxelSpace space = VoxelSpace.of(main.grid());
    Vec3 centre = Vec3.of(first.centre());
    int middle =
        first
            .voxels()
            .boxed()
            .min(Comparator.comparingDouble(voxel -> space.centreOf(voxel).minus(centre).length()))
            .orElse(view.cursor());
    SliceScene scene = new SliceScene(main, main, null, null, overlays);
    return FigureSheet.ofSlices(
            List.of(new Titled<>("", List.of(), scene)), view.withCursor(middle), COLOUR)
        .on(Paper.LIGHT)
        .png(WIDTH, WIDTH * 4 / 5, workers);
  }

  private TensorField shown(Result pane) {
    return subject.result().brain().map(pane.field()::within).orElse(pane.field());
  }
}
