package org.ellipsa.workspace.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.space.Roi;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.junit.jupiter.api.Test;

class StructureTableTest {
  private static final Grid GRID = Grid.aligned(10, 4, 4, 2, 2, 2);

  /** Needles, whose AD in µm²/ms is 1 in the leftmost voxel and grows by 1 with each. */
  private static final TensorField FIELD = needles();

  @Test
  void aBundlesVoxelsCountByTheLengthOfStreamlineInThem() {
    // Three lines through the first two voxels, in one long step each, and one through the last
    // two.
    Streamline left = line(-10, -6);
    ImportedBundle bundle =
        new ImportedBundle(Path.of("a.tck"), List.of(left, left, left, line(6, 10)));

    Measurement found = Measurement.of(bundle, FIELD, new Workers(1), Progress.NONE);

    assertThat(found.statistics().count()).isEqualTo(4);
    assertThat(found.meanLength()).isEqualTo(4);
    assertThat(found.statistics().of(ScalarMap.AD).mean())
        .isCloseTo((3 * 1.5 + 9.5) / 4, within(1e-5));
  }

  @Test
  void leftIsSetAgainstRightAndNamesStayText() throws IOException {
    StructureTable table = table("=ALIC_R", 8, "Splenium", 5, "Left =alic", 2);

    List<CSVRecord> rows =
        parse(
            StructureCsv.statistics(table, List.of(new RegionCsv.Source("a.nii", "Original", ""))));

    assertThat(rows)
        .extracting(row -> row.get("name"))
        .containsExactly("'=ALIC_R", "Splenium", "Left =alic");
    assertThat(Double.parseDouble(rows.get(0).get("AD_asymmetry_percent")))
        .isCloseTo(-100, within(1e-4));
    assertThat(rows.get(1).get("AD_asymmetry_percent")).isEmpty();
    assertThat(rows).extracting(row -> row.get("side")).containsExactly("right", "", "left");
    assertThat(TableCells.difference(table.pairs().get(0).means(0, ScalarMap.AD)))
        .isEqualTo("−6.000 (−100 %)");
    assertThat(table.notices(0)).isEmpty();
  }

  @Test
  void swappedNamesAreToldAndAnAmbiguousNameMakesNoPair() {
    assertThat(table("Left CST", 8, "Right CST", 2).notices(0).get(0).finding())
        .startsWith("Left CST lies to the subject's right of Right CST");
    assertThat(table("Left CST", 1, "CST L", 2, "Right CST", 8).pairs()).isEmpty();
  }

  /** Takes names, each followed by the column of its one voxel. */
  private static StructureTable table(Object... regions) {
    StructureSet set = StructureSet.EMPTY;
    for (int i = 0; i < regions.length; i += 2) {
      Roi voxel = Roi.of(GRID, IntStream.of(GRID.index((int) regions[i + 1], 1, 1)));
      set = set.with(set.create((String) regions[i], new DrawnRegion(voxel)));
    }
    return new StructureTable(
        set.all().stream()
            .map(
                each ->
                    new StructureTable.Row(
                        each,
                        List.of(
                            Optional.of(
                                Measurement.of(
                                    each.definition(), FIELD, new Workers(1), Progress.NONE)))))
            .toList());
  }

  private static List<CSVRecord> parse(String text) throws IOException {
    return CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(text)).getRecords();
  }

  private static Streamline line(float fromX, float toX) {
    return new Streamline(new float[] {fromX, 1, 1, toX, 1, 1});
  }

  private static TensorField needles() {
    float[][] planes = new float[TensorField.COMPONENTS][GRID.voxelCount()];
    for (int voxel = 0; voxel < GRID.voxelCount(); voxel++) {
      planes[TensorField.XX][voxel] = 1e-3f * (1 + GRID.coordinate(voxel, 0));
    }
    return new TensorField(GRID, planes);
  }
}
