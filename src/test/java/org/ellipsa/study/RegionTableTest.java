package org.ellipsa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.study.StudyTest.RECIPE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegionTableTest {
  private static final Recipe OWN = RECIPE.withOwnLabels("*_dseg.nii", null);

  @TempDir Path in;
  @TempDir Path out;
  private final List<String> log = new ArrayList<>();

  @BeforeEach
  void writeTwoScans() throws IOException {
    Scans.write(in.resolve("a/dti.nii"));
    Scans.write(in.resolve("b/dti.nii"));
  }

  @Test
  void eachScanIsMeasuredInItsOwnLabelsBeforeAndAfter() throws IOException {
    labels("a/dti_dseg.nii", 600);
    labels("b/dti_dseg.nii", 700);
    Path names = Files.writeString(in.resolve("dseg.tsv"), "index\tname\n7\t=Zoë's tract\n");

    assertThat(run(RECIPE.withOwnLabels("*_dseg.nii", names))).isZero();

    List<CSVRecord> rows = regions();
    assertThat(rows)
        .extracting(row -> row.get("file") + " " + row.get("voxels"))
        .containsExactly("a/dti.nii 600", "a/dti.nii 600", "b/dti.nii 700", "b/dti.nii 700");
    assertThat(rows.get(0).get("method")).isEqualTo("Original");
    assertThat(rows.get(1).get("name")).isEqualTo("'=Zoë's tract");
    assertThat(Double.valueOf(rows.get(1).get("FA_mean"))).isCloseTo(0.707, within(0.01));
    assertThat(Double.valueOf(rows.get(1).get("FA_sd")))
        .isLessThan(Double.valueOf(rows.get(0).get("FA_sd")));
    assertThat(Summary.of(out)).as("labels are no candidates").hasSize(2);
  }

  @Test
  void aScanWithoutLabelsFailsAndChangedLabelsAreMeasuredAgain() throws IOException {
    labels("a/dti_dseg.nii", 600);
    assertThat(run(OWN)).isOne();

    labels("a/dti_dseg.nii", 650);
    labels("b/dti_dseg.nii", 700);
    assertThat(run(OWN)).isZero();

    assertThat(regions()).extracting(row -> row.get("voxels")).containsOnly("650", "700");
  }

  @Test
  void aLaterRunWithoutLabelsSaysWhomTheTableLacks() throws IOException {
    run(RECIPE.withLabels(labels("atlas.nii", 600), null));
    Scans.write(in.resolve("c/dti.nii"));

    run(RECIPE);

    assertThat(regions()).hasSize(4);
    assertThat(log).anyMatch(line -> line.contains("regions.csv lacks 1 finished scan"));
  }

  @Test
  void someoneElsesTableIsKept() throws IOException {
    run(RECIPE);
    Path mine = Files.writeString(out.resolve("regions.csv"), "mine");
    Recipe atlas = RECIPE.withLabels(labels("atlas.nii", 600), null);

    assertThatIOException().isThrownBy(() -> run(atlas)).withMessageContaining("already exists");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void labelsInAnatMoveWithTheSubjectsT1AndRawScansGetEstimates() throws IOException {
    Path bids = Files.createDirectory(in.resolve("bids"));
    Files.writeString(bids.resolve("dataset_description.json"), "{}");
    float[] anatomy = new float[Scans.HEAD_GRID.voxelCount()];
    Scans.writeRaw(
        bids.resolve("sub-01/dwi/sub-01_dwi.nii"),
        images -> System.arraycopy(images[0], 0, anatomy, 0, anatomy.length));
    float[] front = new float[anatomy.length];
    for (int voxel = 0; voxel < front.length; voxel++) {
      front[voxel] = Scans.HEAD_GRID.coordinate(voxel, 1) > Scans.HEAD_GRID.size(1) / 2 ? 7 : 0;
    }
    Recipe own = OWN.withCorrections(Corrections.NONE);
    Path beside = write(front, 0, bids.resolve("sub-01/dwi/sub-01_dseg.nii"));
    in = bids;
    run(own);
    CSVRecord inPlace = regions().get(0);

    Files.delete(beside);
    write(front, 12, bids.resolve("derivatives/segment/sub-01/anat/sub-01_dseg.nii"));
    write(front, 40, bids.resolve("derivatives/segment/sub-01/anat/sub-01_space-MNI_dseg.nii"));
    assertThat(run(own)).isOne();
    assertThat(log).anyMatch(line -> line.contains("has no T1w image"));
    write(anatomy, 12, bids.resolve("sub-01/anat/sub-01_T1w.nii"));
    assertThat(run(own)).isZero();

    assertThat(regions().get(0).get("voxels")).isEqualTo(inPlace.get("voxels"));
    assertThat(Double.valueOf(inPlace.get("FA_estimate")))
        .isLessThan(Double.valueOf(inPlace.get("FA_mean")));
    assertThat(Double.valueOf(inPlace.get("FA_se"))).isBetween(1e-4, 1e-2);
    assertThat(regions().get(1).get("FA_estimate")).isEmpty();
  }

  @Test
  void rowsThatWereStoredWithoutEstimatesGetEmptyCells() throws IOException {
    Recipe atlas = RECIPE.withLabels(labels("atlas.nii", 600), null);
    run(atlas);
    String whole = Files.readString(out.resolve("regions.csv"));
    Path stored = new RecordStore(out).regions("a/dti.nii");
    Files.writeString(stored, Files.readString(stored).replace(",".repeat(8) + "\r", "\r"));

    run(atlas);

    assertThat(stored).content().doesNotContain(",,\r");
    assertThat(out.resolve("regions.csv")).hasContent(whole);
  }

  /** An image of the head, whose header puts it some mm further to the front. */
  private static Path write(float[] values, double shift, Path file) throws IOException {
    Grid head = Scans.HEAD_GRID;
    double[] affine = head.affine();
    affine[7] += shift;
    Files.createDirectories(file.getParent());
    Grid grid = new Grid(head.size(0), head.size(1), head.size(2), affine);
    ImageWriter.write(grid, new float[][] {values}, file, true, new Workers(1));
    return file;
  }

  private Path labels(String name, int voxels) throws IOException {
    float[] labels = new float[Scans.GRID.voxelCount()];
    Arrays.fill(labels, 0, voxels, 7);
    ImageWriter.write(Scans.GRID, new float[][] {labels}, in.resolve(name), true, new Workers(1));
    return in.resolve(name);
  }

  private List<CSVRecord> regions() throws IOException {
    return Summary.rows(out.resolve("regions.csv"));
  }

  private int run(Recipe recipe) throws IOException {
    return Study.of(List.of(in), out, recipe)
        .run(Shard.ALL, new Workers(1), log::add, Progress.NONE);
  }
}
