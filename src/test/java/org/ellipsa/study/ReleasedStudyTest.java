package org.ellipsa.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Target;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.released.Released;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies that 1.0.0 and 1.1.0 finished, each of one tensor file and one raw scan. */
class ReleasedStudyTest {
  private static final Settings SETTINGS =
      Settings.of(Methods.named("affine")).with("iterations", 3);
  private static final Recipe RECIPE =
      new Recipe(SETTINGS, ReadOptions.automatic(), WriteOptions.keep());

  private static final Recipe DEFAULT =
      new Recipe(
          Settings.of(Methods.named("guided")), ReadOptions.automatic(), WriteOptions.keep());

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void copyTheStudy() throws IOException {
    Path study = Released.V1_0_0.copy("study", folder);
    in = study.resolve("in");
    out = study.resolve("out");
  }

  @Test
  void itResumesWithNothingToDoAndKeepsEveryFigureInItsColumn() throws IOException {
    Files.delete(out.resolve("summary.csv"));

    assertThat(run(RECIPE))
        .contains("2 already finished, 0 to do", "made by Ellipsa 1.0.0 and are kept");

    List<CSVRecord> before = Summary.rows(Released.V1_0_0.file("study/out/summary.csv"));
    List<CSVRecord> after = Summary.of(out);
    assertThat(after).hasSameSizeAs(before);
    for (int row = 0; row < before.size(); row++) {
      List<String> cells = new ArrayList<>(before.get(row).toList());
      cells.set(cells.size() - 1, "3");
      assertThat(after.get(row).toList()).startsWith(cells.toArray(String[]::new));
    }
    assertThat(after.get(0).getParser().getHeaderNames())
        .startsWith(before.get(0).getParser().getHeaderNames().toArray(String[]::new));
    assertThat(out.resolve("b/dwi_tensor.nii.gz"))
        .hasSameBinaryContentAs(Released.V1_0_0.file("study/out/b/dwi_tensor.nii.gz"));
  }

  @Test
  void aNewSubjectIsLeftUncorrectedLikeTheOthersAndTheMixtureIsTold() throws IOException {
    addSubject();

    assertThat(run(RECIPE))
        .contains("1 to do", "goes on with --corrections none", "2 by Ellipsa 1.0.0, 1 by Ellipsa");

    assertThat(Summary.column(out, "corrections").values())
        .containsExactlyInAnyOrder("", "none", "none");
    assertThat(Summary.column(out, "ellipsa_version").values())
        .containsExactlyInAnyOrder("1.0.0", "1.0.0", Release.version());
    assertThat(out.resolve("report.html"))
        .content()
        .contains("mixes results of different versions");
    assertThat(run(RECIPE)).contains("0 to do", "mixes results");
  }

  @Test
  void forceMakesAllResultsAgainCorrectedAndEndsTheMixture() throws IOException {
    Recipe forced =
        new Recipe(SETTINGS, ReadOptions.automatic(), WriteOptions.keep().withForce(true));

    assertThat(run(forced)).contains("2 to do", "replaces 2 results").doesNotContain("1.0.0");

    assertThat(Summary.column(out, "corrections").values()).containsExactly("", "auto");
    assertThat(run(RECIPE)).contains("0 to do").doesNotContain("1.0.0");
  }

  @Test
  void aSubjectRunOnItsOwnWithOtherCorrectionsIsToldToo() throws IOException {
    addSubject();

    assertThat(run(RECIPE.matching("new*")))
        .contains("1 with --corrections auto, 1 with --corrections none");
  }

  @Test
  void theOptionsOfAVersionOneRecordAreThoseOfTodaysRequest() throws IOException {
    Path record = out.resolve(".ellipsa-study/3a11abc7-3a31-34e6-83f3-27e9147d2655.json");
    String stored = "\"--iterations 3\", \"--kappa 1.0\", \"--step 1.0E-4\", \"--to fsl\"";
    Files.writeString(record, Files.readString(record).replace("\"--iterations 3\"", stored));
    Settings settings = SETTINGS.with("kappa", 1.0).with("step", 1e-4);

    assertThat(
            run(
                new Recipe(
                    settings, ReadOptions.automatic(), WriteOptions.keep().withTarget(Target.FSL))))
        .contains("1 already finished", "b/dwi.nii.gz: done");
  }

  @Test
  void oneOfTheSecondReleaseOpensWholeWhetherOrNotAutoIsStated() throws IOException {
    useSecondRelease();
    List<CSVRecord> before = Summary.of(out);
    String page = Files.readString(out.resolve("report.html"));

    assertThat(run(DEFAULT.withCorrections(Corrections.AUTO))).contains("0 to do");
    assertThat(run(DEFAULT)).contains("0 to do");

    List<CSVRecord> after = Summary.of(out);
    for (int row = 0; row < before.size(); row++) {
      List<String> cells = new ArrayList<>(before.get(row).toList());
      cells.set(before.get(0).getParser().getHeaderMap().get("format_version"), "3");
      assertThat(after.get(row).toList()).startsWith(cells.toArray(String[]::new));
    }
    assertThat(Summary.column(out, "verdict").values()).containsExactly("usable with care", "");
    assertThat(out.resolve("report.html"))
        .content()
        .contains(
            Pattern.compile("<img [^>]*>")
                .matcher(page)
                .results()
                .map(MatchResult::group)
                .toList());
    assertThat(out.resolve("b/dwi_tensor.nii.gz"))
        .hasSameBinaryContentAs(Released.V1_1_0.file("study/out/b/dwi_tensor.nii.gz"));
  }

  @Test
  void aNewSubjectGetsWhatAutoMeantInTheSecondRelease() throws IOException {
    useSecondRelease();
    addSubject();

    assertThat(run(DEFAULT))
        .contains("1 to do", "goes on with --corrections auto:motion,eddy,slices,gain;")
        .doesNotContain("corrected differently");
    assertThat(run(DEFAULT)).contains("0 to do");
  }

  private void useSecondRelease() throws IOException {
    Path study = Released.V1_1_0.copy("study", Files.createDirectory(folder.resolve("second")));
    in = study.resolve("in");
    out = study.resolve("out");
  }

  private void addSubject() throws IOException {
    Files.createDirectory(in.resolve("c"));
    for (String extension : List.of(".nii.gz", ".bval", ".bvec")) {
      Files.copy(in.resolve("b/dwi" + extension), in.resolve("c/new" + extension));
    }
  }

  /** The messages of a run in which no scan fails. */
  private String run(Recipe recipe) throws IOException {
    List<String> log = new ArrayList<>();
    int failed =
        Study.of(List.of(in), out, recipe).run(Shard.ALL, new Workers(1), log::add, Progress.NONE);
    assertThat(failed).as("%s", log).isZero();
    return String.join("\n", log);
  }
}
