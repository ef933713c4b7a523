package org.ellipsa.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.entry;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.ID;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.NAME;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.original;
import static org.ellipsa.study.StudyTest.RECIPE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.io.internal.dicom.SyntheticDicom;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real dcm2niix. */
class DicomStudyTest {
  @TempDir Path in;
  @TempDir Path out;
  private final List<String> log = new ArrayList<>();

  @BeforeEach
  void needsTheConverter() {
    assumeTrue(SyntheticDicom.canBeConverted(), "dcm2niix is not installed");
  }

  @Test
  void everySeriesIsAccountedForAcrossShardsAndNothingNamesThePatient() throws IOException {
    original(5, 12).write(in.resolve("a"));
    original(6, 8).write(in.resolve("a"));
    original(7, 3).write(in.resolve("b"));
    original(2, 0).write(in.resolve("c"));

    assertThat(run(RECIPE, new Shard(1, 2)) + run(RECIPE, new Shard(2, 2))).isOne();

    assertThat(Summary.column(out, "status"))
        .containsExactly(
            entry("a (series 5)", "done"),
            entry("a (series 6)", "done"),
            entry("b (series 7)", "failed"),
            entry("c", "passed over"));
    assertThat(out.resolve("a/series-6_tensor.nii.gz")).exists();
    assertThat(String.join("\n", log)).doesNotContain(NAME, ID);
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(file + Files.readString(file, ISO_8859_1)).doesNotContain(NAME, ID);
      }
    }
    run(RECIPE, Shard.ALL);
    assertThat(log).anyMatch(line -> line.startsWith("3 scans: 2 already finished"));
  }

  @Test
  void aSeriesSpreadOverFoldersIsOneScanButCopiesAreSeveral() throws IOException {
    Path first = original(5, 20).write(in.resolve("spread/0001"));
    Path second = Files.createDirectory(in.resolve("spread/0002"));
    for (int instance = 61; instance <= 126; instance++) {
      String name = NAME + ".5." + instance;
      Files.move(first.resolve(name), second.resolve(name));
    }
    original(6, 6).write(in.resolve("copy 1"));
    original(6, 6).write(in.resolve("copy 2"));
    Files.copy(in.resolve("copy 1/" + NAME + ".6.1"), in.resolve("stray.dcm"));

    Study study = Study.of(List.of(in), out, RECIPE);

    assertThat(study.plan(Shard.ALL).values())
        .containsExactly(
            out.resolve("copy 1/series-6_tensor.nii.gz"),
            out.resolve("copy 2/series-6_tensor.nii.gz"),
            out.resolve("spread/series-5_tensor.nii.gz"));
    assertThat(study.remarks(Shard.ALL)).singleElement().asString().contains("folder of their own");
  }

  @Test
  void oneSeriesCanBeChosenAndFilesOfTensorsIgnoreTheChoice() throws IOException {
    original(5, 6).write(in.resolve("a"));
    original(6, 6).write(in.resolve("a"));
    Scans.write(in.resolve("b/t.nii"));
    ReadOptions options = ReadOptions.automatic().withSeries("6").withMaxB(1200.0);

    run(new Recipe(StudyTest.SETTINGS, options, WriteOptions.keep()), Shard.ALL);

    assertThat(Summary.column(out, "status"))
        .containsExactly(
            entry("a (series 6)", "done"),
            entry("b/t.nii", "done"),
            entry("a (series 5)", "passed over"));
  }

  @Test
  void twoPatientsInOneFolderAreNeverFiledAsOneSubject() throws IOException {
    original(5, 6).write(in.resolve("a"));
    original(6, 6).write(in.resolve("a"), "another");
    original(5, 6).write(in.resolve("b"), "a third");

    assertThat(run(RECIPE, Shard.ALL)).isEqualTo(2);

    assertThat(Summary.column(out, "reason").get("a (series 6)")).contains("2 patients");
    assertThat(out.resolve("a")).doesNotExist();
    assertThat(out.resolve("b/series-5_tensor.nii.gz")).exists();
  }

  @Test
  void eachParFileIsASubjectOfItsOwn() throws IOException {
    Path par = original(5, 6).writeParRec(in, frame -> true);
    Files.copy(par, in.resolve("other.PAR"));
    Files.copy(in.resolve("scan.REC"), in.resolve("other.REC"));

    assertThat(run(RECIPE, Shard.ALL)).isZero();

    assertThat(Summary.column(out, "result").values())
        .containsExactly("other/series-5_tensor.nii.gz", "scan/series-5_tensor.nii.gz");
  }

  @Test
  void aStudyWithNoDiffusionSeriesIsRefused() throws IOException {
    original(2, 0).write(in.resolve("a"));

    assertThatIOException()
        .isThrownBy(() -> run(RECIPE, Shard.ALL))
        .withMessageContainingAll("holds no tensors", "no diffusion series");
    assertThat(out).isEmptyDirectory();
  }

  private int run(Recipe recipe, Shard shard) throws IOException {
    return Study.of(List.of(in), out, recipe).run(shard, new Workers(1), log::add, Progress.NONE);
  }
}
