package org.ellipsa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  static final Settings SETTINGS = Settings.of(Methods.named("euclidean")).with("iterations", 2);
  static final Recipe RECIPE = new Recipe(SETTINGS, ReadOptions.automatic(), WriteOptions.keep());
  private static final Workers ONE = new Workers(1);

  @TempDir Path folder;
  private Path in;
  private Path out;
  private final List<String> log = new ArrayList<>();

  @BeforeEach
  void writeThreeScans() throws IOException {
    in = folder.resolve("in");
    out = folder.resolve("out");
    for (String name : List.of("a/one.nii", "a/two.nii.gz", "b/three.nii")) {
      Scans.write(in.resolve(name));
    }
  }

  @Test
  void resultsMirrorTheLayoutAndEqualASingleRun() throws IOException {
    assertThat(run(RECIPE)).containsExactly("a/one.nii", "a/two.nii.gz", "b/three.nii");

    TensorField alone =
        new Denoiser(read(in.resolve("a/two.nii.gz")), ONE).run(SETTINGS, Progress.NONE).field();
    assertThat(read(out.resolve("a/two.nii.gz")).plane(1)).isEqualTo(alone.plane(1));
    assertThat(log.get(1)).matches("\\[1/3] a/one.nii: done; about \\d+ s left");
  }

  @Test
  void aRerunDoesOnlyWhatHasChanged() throws IOException {
    run(RECIPE);
    assertThat(run(RECIPE)).isEmpty();

    Scans.write(in.resolve("a/one.nii"), Scans.field(Scans.GRID, 0.1, 9));
    Files.writeString(out.resolve("b/three.nii"), "spoilt");
    assertThat(run(RECIPE)).containsExactly("a/one.nii", "b/three.nii");

    Files.delete(out.resolve("a/two.nii.gz"));
    assertThat(run(RECIPE)).containsExactly("a/two.nii.gz");

    Settings others = SETTINGS.with("iterations", 3);
    assertThat(run(new Recipe(others, ReadOptions.automatic(), WriteOptions.keep()))).hasSize(3);
    assertThat(
            run(new Recipe(others, ReadOptions.automatic(), WriteOptions.keep().withForce(true))))
        .hasSize(3);
  }

  @Test
  void aStudyThatWasMovedStaysFinished() throws IOException {
    run(RECIPE);
    in = Files.move(in, folder.resolve("in elsewhere"));
    out = Files.move(out, folder.resolve("out elsewhere"));

    assertThat(run(RECIPE)).isEmpty();
  }

  @Test
  void eachScanGetsItsOwnMaskAndAChangedMaskIsNoticed() throws IOException {
    mask("a/one_mask.nii", 300);
    mask("a/two_mask.nii", 600);
    Recipe recipe = RECIPE.withMasks("*_mask.nii");

    assertThat(run(recipe)).containsExactly("a/one.nii", "a/two.nii.gz");
    assertThat(log).anyMatch(line -> line.contains("three.nii has no mask"));
    assertThat(Files.readString(out.resolve("summary.csv"))).contains(",2.40,", ",4.80,");

    mask("a/two_mask.nii", 700);
    assertThat(run(recipe)).containsExactly("a/two.nii.gz");
  }

  @Test
  void aFoldersOnlyMaskServesItsScanButANeighboursIsNotBorrowed() throws IOException {
    mask("a/one_mask.nii", 300);
    mask("b/nodif_brain.nii", 600);
    mask("b/nodif_brain_mask.nii", 600);

    assertThat(run(RECIPE.withMasks("*_mask.nii"))).containsExactly("a/one.nii", "b/three.nii");
  }

  @Test
  void aFileThatTheStudyDidNotWriteIsNeverReplacedUnasked() throws IOException {
    Files.createDirectories(out.resolve("b"));
    Path mine = Files.writeString(out.resolve("b/three.nii"), "mine");

    assertThat(run(RECIPE)).hasSize(2);
    assertThat(run(RECIPE)).isEmpty();
    assertThat(log).anyMatch(line -> line.contains("already exists"));
    assertThat(mine).hasContent("mine");
  }

  @Test
  void anotherSubjectsResultOfTheSameNameIsKept() throws IOException {
    run(RECIPE);
    byte[] first = Files.readAllBytes(out.resolve("a/one.nii"));
    in = folder.resolve("second study");
    Scans.write(in.resolve("a/one.nii"), Scans.field(Scans.GRID, 0.1, 9));

    assertThat(run(RECIPE)).isEmpty();
    assertThat(out.resolve("a/one.nii")).hasBinaryContent(first);
  }

  @Test
  void someoneElsesReportStopsTheStudyBeforeItStarts() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("report.html"), "mine");

    assertThatIOException().isThrownBy(() -> run(RECIPE)).withMessageContaining("report.html");
    assertThat(out.toFile().list()).containsExactly("report.html");
  }

  @ParameterizedTest
  @CsvSource({
    "a/one.nii, b/three.nii, the input",
    "a/one.nii, b/three_mask.nii, the mask of b/three.nii",
    "a/one.json, b/three.json, the sidecar of the input",
    "a/one.nii, b/T1.nii, a file of the study",
    "summary.csv, b/three.nii, the input"
  })
  void noLinkLeadsAnOutputOntoAnySubjectsFileEvenByForce(String output, String input, String role)
      throws IOException {
    mask("b/three_mask.nii", 600);
    mask("b/T1.nii", 600);
    Files.createDirectories(out.resolve("a"));
    Files.createSymbolicLink(out.resolve(output), in.resolve(input));
    Recipe forced =
        new Recipe(SETTINGS, ReadOptions.automatic(), WriteOptions.keep().withForce(true));
    byte[] before = Files.readAllBytes(in.resolve(input));

    assertThatIOException()
        .isThrownBy(() -> run(forced.withMasks("*_mask.nii"), new Shard(1, 3), Progress.NONE))
        .withMessageContaining(role + ", which is never replaced");
    assertThat(in.resolve(input)).hasBinaryContent(before);
  }

  @Test
  void aFaultFailsOneScanAndItsTraceIsInTheLogThatIsNamed() throws IOException {
    Progress faulty =
        fraction -> {
          if (fraction > 0.1 && fraction < 0.3) {
            throw new IllegalStateException("a fault in a study");
          }
        };

    assertThat(run(RECIPE, Shard.ALL, faulty)).containsExactly("a/two.nii.gz", "b/three.nii");

    String reason = Summary.of(out).get(0).get("reason");
    assertThat(Path.of(reason.replaceFirst(".* details in (.*)\\.$", "$1")))
        .content()
        .contains("a/one.nii", "a fault in a study", "\tat org.ellipsa.study.ScanJob");
  }

  @Test
  void aStudyThatIsRunASubjectAtATimeKeepsItsFailures() throws IOException {
    Files.writeString(in.resolve("a/one.nii"), "spoilt");
    for (String name : List.of("a/one.nii", "a/two.nii.gz")) {
      Study.of(List.of(in.resolve(name)), out, RECIPE).run(Shard.ALL, ONE, log::add, Progress.NONE);
    }

    assertThat(Summary.column(out, "status").values()).containsExactly("failed", "done");
  }

  @Test
  void anOutputFolderInsideTheStudyHidesNoScan() throws IOException {
    out = in.resolve("b");
    assertThatIOException().isThrownBy(() -> run(RECIPE)).withMessageContaining("holds the scans");

    out = in.resolve("first");
    run(RECIPE);
    out = in.resolve("second");
    run(RECIPE);
    run(RECIPE);
    assertThat(Summary.column(out, "status")).hasSize(4).containsEntry("first", "passed over");
  }

  @Test
  void aMistypedMaskStopsTheStudyAndLeavesItFinished() throws IOException {
    run(RECIPE);
    ReadOptions typo = ReadOptions.automatic().withMask(folder.resolve("typo.nii"));

    assertThatIOException()
        .isThrownBy(() -> run(new Recipe(SETTINGS, typo, WriteOptions.keep())))
        .withMessageContaining("typo.nii does not exist");
    assertThat(run(RECIPE)).isEmpty();
  }

  @Test
  void aScanThatGoesBadSaysThatItsOldResultRemains() throws IOException {
    run(RECIPE);
    Files.writeString(in.resolve("a/one.nii"), "spoilt");

    run(RECIPE);

    assertThat(log).anyMatch(line -> line.contains("An earlier result is still in its place"));
  }

  @Test
  void shardsShareTheWorkAndTheReportCoversAll() throws IOException {
    assertThat(run(RECIPE, new Shard(2, 2), Progress.NONE)).containsExactly("a/two.nii.gz");
    assertThat(Files.readAllLines(out.resolve("summary.csv")))
        .filteredOn(row -> row.contains("pending"))
        .hasSize(2);

    assertThat(run(RECIPE, new Shard(1, 2), Progress.NONE)).hasSize(2);
    assertThat(run(RECIPE, new Shard(9, 9), Progress.NONE)).isEmpty();
    String sharded = Files.readString(out.resolve("report.html"));
    out = folder.resolve("whole");
    run(RECIPE);
    assertThat(Files.readString(out.resolve("report.html"))).isEqualTo(sharded);
  }

  @Test
  void aCancelStopsTheStudyAndARerunGoesOn() throws IOException {
    Progress untilHalf =
        fraction -> {
          if (fraction > 0.5) {
            throw new CancellationException();
          }
        };

    assertThatThrownBy(() -> run(RECIPE, Shard.ALL, untilHalf))
        .isInstanceOf(CancellationException.class);
    assertThat(run(RECIPE)).containsExactly("a/two.nii.gz", "b/three.nii");
  }

  @Test
  void aSecondRunWithOtherOptionsIsRefusedMeanwhileButAnotherShardIsNot() throws IOException {
    Recipe other =
        new Recipe(SETTINGS.with("iterations", 3), ReadOptions.automatic(), WriteOptions.keep());
    Study rival = Study.of(List.of(in), out, other);
    Study shard = Study.of(List.of(in), out, RECIPE);
    AtomicBoolean tried = new AtomicBoolean();
    Progress meanwhile =
        fraction -> {
          if (fraction > 0.1 && !tried.getAndSet(true)) {
            assertThatIOException()
                .isThrownBy(() -> rival.run(Shard.ALL, ONE, line -> {}, Progress.NONE))
                .withMessageContaining("in use by another run");
            assertThatCode(() -> shard.run(new Shard(2, 2), ONE, line -> {}, Progress.NONE))
                .doesNotThrowAnyException();
          }
        };

    assertThat(run(RECIPE, new Shard(1, 2), meanwhile)).hasSize(2);

    assertThat(tried).isTrue();
    assertThat(run(other)).hasSize(3);
    assertThat(log).contains("This replaces 3 results made with other options.");
  }

  @Test
  void mapsAreKeptUpToDateOnceTheyWereAskedForAndReplaceNoOtherFile() throws IOException {
    Path mine = Files.createDirectories(out.resolve("b")).resolve("three_FA.nii.gz");
    Files.writeString(mine, "mine");
    assertThat(run(RECIPE.withMaps())).containsExactly("a/one.nii", "a/two.nii.gz");
    assertThat(mine).hasContent("mine");
    assertThat(
            ScalarFile.read(out.resolve("a/one_FA.nii.gz"), "a map", Progress.NONE)
                .image()
                .value(500))
        .isCloseTo(0.707f, within(0.05f));

    Files.delete(out.resolve("a/two_mask.nii.gz"));
    assertThat(run(RECIPE)).containsExactly("a/two.nii.gz", "b/three.nii");
    assertThat(out.resolve("a/two_mask.nii.gz")).exists();
    assertThat(mine).hasContent("mine");
  }

  @Test
  void scansThatAreDoneSideBySideGiveTheSameFilesAndEachIsToldOnce() throws IOException {
    Scans.write(in.resolve("c/four.nii"));
    Files.write(
        in.resolve("c/four.nii"), Arrays.copyOf(Files.readAllBytes(in.resolve("c/four.nii")), 999));
    run(RECIPE);
    Path together = folder.resolve("together");
    log.clear();

    int failed =
        Study.of(List.of(in), together, RECIPE)
            .run(Shard.ALL, new Workers(2), log::add, Progress.NONE);

    assertThat(failed).isOne();
    assertThat(log).filteredOn(line -> line.startsWith("[")).hasSize(4);
    for (String name : List.of("a/two.nii.gz", "b/three.nii", "summary.csv", "report.html")) {
      assertThat(together.resolve(name)).hasSameBinaryContentAs(out.resolve(name));
    }
  }

  @Test
  void timeLeftIsRounded() {
    assertThat(StudyLog.roughly(Duration.ofMillis(20))).isEqualTo("1 s");
    assertThat(StudyLog.roughly(Duration.ofSeconds(200))).isEqualTo("3 min");
    assertThat(StudyLog.roughly(Duration.ofSeconds(7190))).isEqualTo("2 h 0 min");
  }

  private void mask(String name, int voxels) throws IOException {
    float[] inside = new float[Scans.GRID.voxelCount()];
    Arrays.fill(inside, 0, voxels, 1);
    ImageWriter.write(Scans.GRID, new float[][] {inside}, in.resolve(name), true, ONE);
  }

  private List<String> run(Recipe recipe) throws IOException {
    return run(recipe, Shard.ALL, Progress.NONE);
  }

  /** The scans that this run denoised. */
  private List<String> run(Recipe recipe, Shard shard, Progress progress) throws IOException {
    log.clear();
    Study.of(List.of(in), out, recipe).run(shard, ONE, log::add, progress);
    return log.stream()
        .filter(line -> line.contains(": done"))
        .map(line -> line.substring(line.indexOf(' ') + 1, line.indexOf(": done")))
        .toList();
  }

  private static TensorField read(Path file) throws IOException {
    return TensorReader.read(file, ReadOptions.automatic(), ONE, Progress.NONE).field();
  }
}
