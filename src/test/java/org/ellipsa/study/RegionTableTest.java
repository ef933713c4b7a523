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
import org.ellipsa.io.ImageWriter;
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
