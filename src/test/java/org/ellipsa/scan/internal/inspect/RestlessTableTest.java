package org.ellipsa.scan.internal.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.Fixtures;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TestData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large motion can look like a table out of step, and must be corrected all the same. */
class RestlessTableTest {
  /** About one seed in twenty gives motion that another sequence fits. */
  private static final int MISLEADING_SEED = 14;

  private static DiffusionImages moved;
  @TempDir Path folder;

  @BeforeAll
  static void moveTheHead() throws IOException {
    DiffusionImages still =
        Fixtures.read(TestData.path("scans/uih/dwi.nii.gz")).images().orElseThrow();
    moved =
        Restless.of(still.only(IntStream.range(0, 13).toArray()), 3, new Random(MISLEADING_SEED));
  }

  @Test
  void correctedImagesClearARightTable() throws IOException {
    PreparedScan plain = open(moved);
    assertThat(plain.warnings()).contains(TableCheck.DOUBT.toString());
    assertThat(plain.image().frame().confirmed()).isFalse();

    PreparedScan corrected = plain.corrected(Corrections.AUTO, Progress.NONE);

    assertThat(corrected.correction().orElseThrow().applied()).contains(Correction.MOTION);
    assertThat(corrected.warnings()).noneMatch(warning -> warning.contains("out of step"));
    assertThat(corrected.image().contradictsTable()).isFalse();
  }

  @Test
  void correctedImagesShowUpAWrongTable() throws IOException {
    PreparedScan plain =
        open(TableFaults.reordered(moved, false, list -> Collections.swap(list, 2, 8)));
    assertThat(plain.warnings()).contains(TableCheck.DOUBT.toString());

    PreparedScan corrected = plain.corrected(Corrections.AUTO, Progress.NONE);

    assertThat(corrected.warnings())
        .doesNotContain(TableCheck.DOUBT.toString())
        .anyMatch(warning -> warning.startsWith("The directions are out of step with the images"));
    assertThat(corrected.image().contradictsTable()).isTrue();
  }

  private PreparedScan open(DiffusionImages scan) throws IOException {
    Path file = folder.resolve("dwi.nii");
    float[][] images = TableFaults.images(scan);
    ImageWriter.writeDiffusion(scan.grid(), images, scan.table(), file, false, Fixtures.WORKERS);
    return Pipeline.open(file, ReadOptions.automatic(), Fixtures.WORKERS, Progress.NONE);
  }
}
