package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.cli.Run.ellipsa;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.io.StreamlineWriter;
import org.ellipsa.space.Vec3;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.viewer.Scans;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileCommandTest {
  private static final Grid GRID = Grid.aligned(12, 12, 12, 2, 2, 2);

  @TempDir Path folder;
  private Path scan;

  @BeforeEach
  void writeAScan() throws IOException {
    scan =
        Scans.write(FibreFields.along(GRID, at -> new Vec3(0, 0, 1)), folder.resolve("scan.nii"));
  }

  @Test
  void eitherFormatGivesARowForEachNodeFromTheInferiorEnd() throws IOException {
    for (String name : List.of("=a.tck", "=a.trk")) {
      Path tracts = write(name, new float[] {0, 0, 8, 0, 0, -8}, new float[] {2, 0, -8, 2, 0, 8});

      Run run = ellipsa("profile", scan, "--tracts", tracts, "--nodes", 5);

      List<CSVRecord> rows =
          CSVParser.parse(run.out(), CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
      assertThat(rows).extracting(row -> row.get("node")).containsExactly("1", "2", "3", "4", "5");
      assertThat(rows.get(1).toMap())
          .containsEntry("bundle", "'" + name)
          .containsEntry("from", "inferior")
          .containsEntry("to", "superior")
          .containsEntry("z_mm", "-4.000000")
          .containsEntry("streamlines", "2");
      assertThat(Double.parseDouble(rows.get(1).get("FA_mean")))
          .isCloseTo(FibreFields.FA, within(1e-5));
    }
  }

  @Test
  void aBundleThatIsEmptyElsewhereOrAbsurdGetsOneSentence() throws IOException {
    assertRefused(write("none.tck"), "holds no streamlines");
    assertRefused(write("point.trk", new float[3]), "holds no streamlines");
    assertRefused(write("far.tck", new float[] {90, 0, 0, 99, 0, 0}), "outside the scan's tissue");
    assertRefused(write("wild.tck", new float[] {0, 0, 0, 0, 3e38f, 0}), "a kilometre away");
    assertRefused(write("long.trk", new float[3_000_003]), "a million points");
    assertThat(ellipsa("profile", scan, "--tracts", "any.tck", "--nodes", 1).status()).isEqualTo(2);
  }

  private void assertRefused(Path tracts, String reason) {
    Run run = ellipsa("profile", scan, "--tracts", tracts);
    assertThat(run.status()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines()).singleElement().asString().contains(tracts.toString(), reason);
  }

  private Path write(String name, float[]... lines) throws IOException {
    Path file = folder.resolve(name);
    StreamlineWriter.write(
        sink -> List.of(lines).forEach(points -> sink.accept(new Streamline(points))),
        GRID,
        TrackingRules.of(GRID),
        file,
        false);
    return file;
  }
}
