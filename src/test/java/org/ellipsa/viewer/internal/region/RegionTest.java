package org.ellipsa.viewer.internal.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.display.VoxelSet;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

class RegionTest extends ModelFixture {
  @Test
  void anOutlineTakesTheVoxelsInsideItInEveryPlane() {
    for (Plane plane : Plane.values()) {
      act(model.region()::clear);
      act(() -> model.display().navigate(view -> view.withCursor(middleVoxel()).withPlane(plane)));
      act(() -> draw(squareAroundCursor(3), false));
      VoxelSet square = VoxelSet.aroundCursor(model.display().view().get());
      assertThat(model.region().voxels().get().voxels().toArray())
          .hasSize(9)
          .isEqualTo(square.voxels().toArray());
    }
  }

  @Test
  void aRegionGrowsOverSlicesAndAClickTakesOneVoxelOut() {
    act(() -> model.display().navigate(view -> view.withCursor(middleVoxel())));
    act(() -> draw(squareAroundCursor(3), false));
    act(() -> model.display().stepSlice(1));
    act(() -> draw(squareAroundCursor(5), false));
    act(() -> draw(squareAroundCursor(0), true));
    assertThat(model.region().statistics().get())
        .extracting(row -> row.statistics().count())
        .containsOnly(9 + 25 - 1);
  }

  @Test
  void statisticsMatchTheClosedForm() {
    // Two needles, a sphere that is not in the region, and background.
    float[] along = {1e-3f, 3e-3f, 9e-3f, 0};
    float[] across = {0, 0, 9e-3f, 0};
    float[] zero = new float[4];
    TensorField field =
        new TensorField(
            Grid.aligned(4, 1, 1, 1, 1, 1),
            new float[][] {along, zero, zero, across, zero, across});
    RegionStatistics found = new RegionStatistics(field, IntStream.of(0, 1, 3));
    assertThat(found.count()).isEqualTo(2);
    assertThat(found.of(ScalarMap.FA).mean()).isCloseTo(1, within(1e-6));
    assertThat(found.of(ScalarMap.AD).mean()).isCloseTo(2, within(1e-6));
    assertThat(found.of(ScalarMap.AD).deviation()).isCloseTo(Math.sqrt(2), within(1e-6));
    assertThat(found.voxelsIn(RegionStatistics.BINS - 1)).isEqualTo(2);
  }

  @Test
  void theTableFollowsTheSettingsAndAFileNameStaysText() throws IOException {
    Path scan = Scans.write(Scans.noisy(), folder.resolve("=1+2,\"é\".nii"));
    act(() -> model.open(scan));
    act(() -> model.display().navigate(view -> view.withCursor(middleVoxel())));
    act(() -> draw(squareAroundCursor(7), false));
    act(() -> model.filters().use(SPLIT.with("iterations", 8)));
    user.files.add(folder.resolve("region"));
    act(() -> Exports.saveRegion(model));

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
        .containsEntry("settings", "Steps 8")
        .containsEntry("volume_mm3", "392.000000");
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
    model.region().draw(VoxelSet.inside(outline, view, 400, 400), takingOut);
  }
}
