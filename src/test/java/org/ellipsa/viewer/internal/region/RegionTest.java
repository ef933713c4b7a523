package org.ellipsa.viewer.internal.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.geometry.Point2D;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.render.SliceView;
import org.ellipsa.space.Roi;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.display.Lasso;
import org.ellipsa.volume.Plane;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RegionTest extends ModelFixture {
  private RegionModels regions;

  @BeforeEach
  void addRegions() {
    regions = Fx.get(() -> RegionModels.of(model));
  }

  @Test
  void anOutlineTakesTheVoxelsInsideItInEveryPlane() {
    for (Plane plane : Plane.values()) {
      act(regions.drawing()::newRegion);
      act(() -> model.display().navigate(view -> view.withCursor(middleVoxel()).withPlane(plane)));
      act(() -> draw(squareAroundCursor(3), false));
      Roi outlined = drawn();
      act(regions.drawing()::newRegion);
      act(regions.drawing()::addAroundCursor);
      assertThat(outlined.count()).isEqualTo(9);
      assertThat(outlined).isEqualTo(drawn());
    }
  }

  @Test
  void aRegionGrowsOverSlicesAndAClickTakesOneVoxelOut() {
    act(() -> model.display().navigate(view -> view.withCursor(middleVoxel())));
    act(() -> draw(squareAroundCursor(3), false));
    act(() -> model.display().stepSlice(1));
    act(() -> draw(squareAroundCursor(5), false));
    act(() -> draw(squareAroundCursor(0), true));
    assertThat(regions.table().rows().get(0).panes())
        .extracting(found -> found.orElseThrow().statistics().count())
        .containsOnly(9 + 25 - 1);
  }

  @Test
  void oneUndoTakesBackStrokesNamesAndSettingsInTheirOrder() {
    act(() -> model.display().navigate(view -> view.withCursor(middleVoxel())));
    act(() -> model.filters().use(SPLIT));
    act(() -> draw(squareAroundCursor(3), false));
    act(() -> draw(squareAroundCursor(5), false));
    act(() -> regions.structures().rename(regions.structures().selected().getValue(), "Genu"));
    act(regions.structures()::deleteSelected);

    act(model.undo()::undo);
    assertThat(regions.structures().selected().getValue().name()).isEqualTo("Genu");
    act(model.undo()::undo);
    act(model.undo()::undo);
    assertThat(drawn().count()).isEqualTo(9);
    act(model.undo()::undo);
    assertThat(regions.table().rows()).isEmpty();
    assertThat(middle.settings().get()).isEqualTo(SPLIT);
    act(model.undo()::redo);
    assertThat(regions.table().rows().get(0).panes().get(1).orElseThrow().statistics().count())
        .isEqualTo(9);
  }

  @Test
  void theTableFollowsTheSettingsAndAFileNameStaysText() throws IOException {
    Path scan = Scans.write(Scans.noisy(), folder.resolve("=1+2,\"é\".nii"));
    act(() -> model.open(scan));
    act(() -> model.display().navigate(view -> view.withCursor(middleVoxel())));
    act(() -> draw(squareAroundCursor(7), false));
    act(() -> model.filters().use(SPLIT.with("iterations", 8)));
    user.files.add(folder.resolve("region"));
    act(() -> regions.files().saveTable());

    String text = Files.readString(folder.resolve("region.csv"));
    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(text.substring(1)))
            .getRecords();
    assertThat(rows).extracting(row -> row.get("file")).hasSize(3).containsOnly("'=1+2,\"é\".nii");
    assertThat(rows.get(1).toMap())
        .containsEntry("format_version", "1")
        .containsEntry("volume_mm3", "392.000000");
    assertThat(rows.get(1).get("settings")).contains("iterations 8");
    assertThat(Double.parseDouble(rows.get(1).get("AD_mean_um2_per_ms")))
        .isCloseTo(1e3 * Scans.ALONG, within(0.1));
    assertThat(Double.parseDouble(rows.get(1).get("FA_sd")))
        .isLessThan(Double.parseDouble(rows.get(0).get("FA_sd")));
  }

  private static int middleVoxel() {
    return Scans.noisy().grid().index(10, 10, 3);
  }

  private List<Point2D> squareAroundCursor(int voxels) {
    SliceView view = model.display().view().get();
    SliceView.Cell cell = view.cellOf(view.cursor(), 400, 400);
    Point2D middle = new Point2D(cell.x() + cell.width() / 2, cell.y() + cell.height() / 2);
    double half = voxels * cell.width() / 2;
    return List.of(
        middle.add(-half, -half),
        middle.add(half, -half),
        middle.add(half, half),
        middle.add(-half, half));
  }

  private void draw(List<Point2D> outline, boolean takingOut) {
    SliceView view = model.display().view().get();
    regions.drawing().draw(Lasso.inside(outline, view, 400, 400), takingOut);
  }

  private Roi drawn() {
    return ((DrawnRegion) regions.structures().selected().getValue().definition()).roi();
  }
}
