package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.cli.Run.ellipsa;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.filter.Methods;
import org.ellipsa.measure.LabelledRegions;
import org.ellipsa.measure.SimulatedProtocol;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Grids;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.study.Scans;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionsCommandTest {
  /** 24 mm from left to right. */
  private static final Grid GRID = Grid.aligned(12, 10, 8, 2, 2, 2);

  private static double sides(Vec3 point) {
    return point.x() < -4 ? 7 : 41;
  }

  @TempDir Path folder;
  private Path scan;

  /** Eigenvalues of 1.6, 0.4 and 0.4 left of −4 mm, and of 0.9 elsewhere. */
  @BeforeEach
  void writeAScan() throws IOException {
    float[] along = Grids.values(GRID, point -> point.x() < -4 ? 1.6e-3 : 0.9e-3);
    float[] across = Grids.values(GRID, point -> point.x() < -4 ? 0.4e-3 : 0.9e-3);
    float[] zero = new float[GRID.voxelCount()];
    TensorField field =
        new TensorField(GRID, new float[][] {along, zero, zero, across, zero, across});
    scan = Scans.write(folder.resolve("scan.nii"), field);
  }

  @Test
  void eachLabelGetsItsClosedFormWhateverGridItIsOn() throws IOException {
    Run run = regions(labels(GRID, RegionsCommandTest::sides));

    assertThat(run.err()).isEmpty();
    assertThat(rows(run.out()))
        .extracting(
            row -> row.get("label"),
            row -> row.get("voxels"),
            row -> row.get("volume_mm3"),
            row -> row.get("FA_mean"),
            row -> row.get("MD_mean_um2_per_ms"),
            row -> row.get("FA_0.70_to_0.75"))
        .containsExactly(
            tuple("7", "320", "2560.000000", "0.707107", "0.800000", "320"),
            tuple("41", "640", "5120.000000", "0.000000", "0.900000", "0"));
    Grid fine = Grid.aligned(40, 40, 40, 1, 1, 1);
    for (Grid other :
        List.of(Grids.stored(GRID, 1), Grids.stored(fine, 29), Grids.turned(fine, 1, 20))) {
      assertThat(regions(labels(other, RegionsCommandTest::sides)).out()).isEqualTo(run.out());
    }
  }

  @Test
  void namesStayTextAndALabelWithoutTissueOrNameIsToldOf() throws IOException {
    Path labels =
        labels(Grid.aligned(20, 10, 8, 2, 2, 2), point -> point.x() > 14 ? 99 : sides(point));
    Path lut =
        Files.writeString(folder.resolve("dseg.tsv"), "index\tname\n7\t=1+2\n41\tGyrus, \"é\"\n");

    Run run = regions(labels, "--lut", lut);

    assertThat(rows(run.out()))
        .extracting(
            row -> row.get("name"), row -> row.get("voxels"), row -> row.get("AD_mean_um2_per_ms"))
        .containsExactly(
            tuple("'=1+2", "320", "1.600000"),
            tuple("Gyrus, \"é\"", "640", "0.900000"),
            tuple("", "0", ""));
    assertThat(run.err()).contains("no value, for label 99.", "no name for label 99.");
  }

  @Test
  void labelsThatBarelyOverlapAreMeasuredWithAWarning() throws IOException {
    Run run = regions(labels(Grids.shifted(GRID, 18), point -> 1));

    assertThat(rows(run.out())).extracting(row -> row.get("voxels")).containsExactly("240");
    assertThat(run.err())
        .contains("barely overlap the scan's tissue (25 %)", "less than half of label 1,");
  }

  @ParameterizedTest
  @CsvSource({
    "0,1.5,not whole numbers",
    "0,Infinity,not whole numbers",
    "0,0,zero everywhere",
    "0,NaN,zero everywhere",
    "0,614454277,smaller numbers",
    "300,1,register the labels"
  })
  void badLabelsGetOneSentence(double shift, double value, String cause) throws IOException {
    Run run = regions(labels(Grids.shifted(GRID, shift), point -> value));

    assertThat(run.status()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains("labels.nii", cause);
  }

  @Test
  void tensorsAreNotLabels() {
    assertThat(regions(scan).err()).hasLineCount(1).contains("has 6 volumes");
  }

  @Test
  void aResultIsNamedByItsFilter() throws IOException {
    Path result = folder.resolve("result.nii");
    ellipsa("denoise", scan, result, "--method", "euclidean", "--iterations", "2");

    CSVRecord row =
        rows(ellipsa("regions", result, "--labels", labels(GRID, RegionsCommandTest::sides)).out())
            .get(0);

    assertThat(row.get("method")).isEqualTo(Methods.named("euclidean").title());
    assertThat(row.get("settings")).contains("iterations 2");
  }

  @Test
  void aFileIsMarkedForExcelAndNeverTakesAnInputsPlace() throws IOException {
    Path labels = labels(GRID, RegionsCommandTest::sides);
    Path lut = Files.writeString(folder.resolve("names.csv"), "index,name\n7,a\n41,b\n");
    Path out = folder.resolve("table.csv");

    assertThat(regions(labels, "--lut", lut, "--out", lut, "--force").err())
        .contains("never replaced");
    assertThat(regions(labels, "--lut", lut, "--out", out).out()).isEmpty();
    assertThat(Files.readString(out)).isEqualTo("\ufeff" + regions(labels, "--lut", lut).out());
    assertThat(regions(labels, "--out", out).status()).isOne();
  }

  @Test
  void aRawScanGetsEstimatesInFurtherColumnsAndTensorsAreToldWhyNot() throws IOException {
    Path labels = labels(GRID, RegionsCommandTest::sides);
    Run refused = regions(labels, "--estimate");
    TensorField truth = Scan.open(ScanRequest.of(scan), new Workers(1), Progress.NONE).field();
    scan =
        MaskCommandTest.write(
            new SimulatedProtocol(12, 1000, 15).of(truth, voxel -> 1, new Random(1)),
            folder.resolve("raw.nii"));

    String table = regions(labels, "--estimate", "--no-auto-mask").out();

    assertThat(refused.status()).isOne();
    assertThat(refused.err()).contains("tensors alone give no estimate");
    assertThat(table)
        .startsWith(RegionCsv.labelHeader(false).strip() + ",FA_estimate,FA_se,MD_estimate,");
    CSVRecord fibres = rows(table).get(0);
    assertThat(Double.parseDouble(fibres.get("FA_estimate"))).isCloseTo(0.7071, within(0.02));
    assertThat(Double.parseDouble(fibres.get("FA_se"))).isBetween(0.003, 0.012);
    assertThat(Double.parseDouble(fibres.get("RD_estimate"))).isCloseTo(0.4, within(0.03));
  }

  @Test
  void labelsElsewhereAreBroughtToTheScanByATransform() throws IOException {
    String inPlace = regions(labels(GRID, RegionsCommandTest::sides)).out();
    Path labels =
        labels(Grids.shifted(GRID, 300), point -> sides(point.minus(new Vec3(300, 0, 0))));
    // ITK's transforms lead from the scan to the labels, in LPS.
    Path transform =
        Files.writeString(
            folder.resolve("moved.txt"),
            """
            #Insight Transform File V1.0
            Transform: AffineTransform_double_3_3
            Parameters: 1 0 0 0 1 0 0 0 1 -300 0 0
            FixedParameters: 0 0 0
            """);

    assertThat(regions(labels).err()).contains("--drawn-on");
    assertThat(regions(labels, "--transform", transform).out()).isEqualTo(inPlace);
  }

  @Test
  void theLibraryGivesEachLabelAsARegion() throws IOException {
    TensorField field = Scan.open(ScanRequest.of(scan), new Workers(1), Progress.NONE).field();

    LabelledRegions read = LabelledRegions.read(labels(GRID, RegionsCommandTest::sides), field);

    assertThat(read.regions().keySet()).containsExactly(7, 41);
    assertThat(read.regions().values()).extracting(Roi::count).containsExactly(320, 640);
    assertThat(read.notices()).isEmpty();
  }

  private Path labels(Grid grid, ToDoubleFunction<Vec3> labelAt) throws IOException {
    return Grids.write(folder.resolve("labels.nii"), grid, labelAt);
  }

  private Run regions(Path labels, Object... more) {
    return ellipsa(
        Stream.concat(Stream.of("regions", scan, "--labels", labels), Stream.of(more)).toArray());
  }

  private static List<CSVRecord> rows(String csv) throws IOException {
    return CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }
}
