package org.ellipsa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.study.StudyTest.RECIPE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.dwi.PhantomPair;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies whose subjects were scanned with both polarities of phase encoding. */
class PairedStudyTest {
  private static final Workers ONE = new Workers(1);
  private static final Recipe UNDISTORTING =
      RECIPE.withCorrections(Corrections.parse("susceptibility"));
  private static final PhantomPair PAIR =
      Phantom.scanPair(new Acquisition(6, 6, 6, 40, 1000, 8, 1, false), ONE, Progress.NONE);

  @TempDir Path in;
  @TempDir Path out;

  @BeforeEach
  void makeADataSet() throws IOException {
    Files.writeString(in.resolve("dataset_description.json"), "{}");
  }

  @Test
  void eachScanKeepsItsNameAndIsCorrectedByItsPartnerAndALoneOneIsToldOnce() throws IOException {
    writePair("01");
    write("02", "dir-PA", PAIR.first(), "j");

    String log = run(UNDISTORTING);

    assertThat(Summary.column(out, "partners"))
        .containsOnly(
            entry(name("01", "dir-AP"), "sub-01_dir-PA_dwi.nii"),
            entry(name("01", "dir-PA"), "sub-01_dir-AP_dwi.nii"),
            entry(name("02", "dir-PA"), ""));
    assertThat(out.resolve("sub-01/dwi/sub-01_dir-AP_dwi_tensor.nii")).exists();
    int[] head = PAIR.phantom().truth().foreground().voxels();
    float[] sizes = new float[head.length];
    for (int i = 0; i < head.length; i++) {
      sizes[i] = Math.abs(PAIR.displacement()[head[i]]);
    }
    assertThat(Double.valueOf(Summary.column(out, "distortion_mm").get(name("01", "dir-PA"))))
        .isCloseTo(OrderStatistics.of(sizes, 0.95), within(1.5));
    assertThat(log).contains("undone in 2 scans, but remains in 1");
    assertThat(out.resolve("report.html")).content().containsOnlyOnce("remains");
  }

  @Test
  void aPartnerThatArrivesOrChangesMakesAResultStale() throws IOException {
    write("01", "dir-PA", PAIR.first(), "j");
    assertThat(run(UNDISTORTING)).containsOnlyOnce("distortion remains");

    Path partner = write("01", "dir-AP", PAIR.second(), "j-");
    Recipe first = UNDISTORTING.matching("*PA*");
    assertThat(run(first)).contains("1 to do").doesNotContain("remains");
    assertThat(run(first)).contains("0 to do");

    Path json = partner.resolveSibling("sub-01_dir-AP_dwi.json");
    Files.writeString(json, Files.readString(json).replace("0.05", "0.051"));
    assertThat(run(first)).contains("1 to do");
  }

  @Test
  void joiningGivesOneResultForAVisitAndTellsOfTheEarlierOnes() throws IOException {
    writePair("01");
    run(RECIPE.withCorrections(Corrections.NONE));

    run(UNDISTORTING.joining());

    assertThat(Summary.column(out, "result"))
        .containsExactly(
            entry(name("01", "dir-AP"), "sub-01/dwi/sub-01_dwi_tensor.nii"),
            entry(name("01", "dir-PA"), ""));
    assertThat(Summary.of(out).get(0).get("warnings"))
        .contains("dir-AP_dwi_tensor.nii is still there");
    assertThat(Summary.of(out).get(1).get("reason")).contains("fitted together", "earlier result");
    assertThat(run(UNDISTORTING.joining())).contains("0 to do");
  }

  @Test
  void pairsStayInOneShardAndOnlyAVisitsOwnSeriesAreJoined() throws IOException {
    for (String subject : List.of("01", "02", "03")) {
      writePair(subject);
    }
    Study study = Study.of(List.of(in), out, RECIPE);
    assertThat(study.plan(new Shard(2, 2)).keySet())
        .containsExactly(in.resolve(name("02", "dir-AP")), in.resolve(name("02", "dir-PA")));

    Path flat = Files.createDirectory(out.resolve("flat"));
    for (String name : List.of("ann_AP", "ann_PA", "bo_AP", "papa", "cy_1", "cy_2")) {
      ImageWriter.writeDiffusion(
          PAIR.first().images().grid(),
          images(PAIR.first()),
          PAIR.phantom().gradients(),
          flat.resolve(name + ".nii"),
          true,
          ONE);
    }
    assertThat(Study.of(List.of(flat), out.resolve("o"), RECIPE.joining()).plan(Shard.ALL).values())
        .map(result -> result.getFileName().toString().replace("_tensor.nii", ""))
        .containsExactly("ann", "bo_AP", "cy_1", "cy_2", "papa");
  }

  private void writePair(String subject) throws IOException {
    write(subject, "dir-PA", PAIR.first(), "j");
    write(subject, "dir-AP", PAIR.second(), "j-");
  }

  private Path write(String subject, String entity, Series series, String direction)
      throws IOException {
    Path file = in.resolve(name(subject, entity));
    Files.createDirectories(file.getParent());
    ImageWriter.writeDiffusion(
        series.images().grid(), images(series), PAIR.phantom().gradients(), file, true, ONE);
    Files.writeString(
        in.resolve(name(subject, entity).replace(".nii", ".json")),
        "{\"PhaseEncodingDirection\": \"" + direction + "\", \"TotalReadoutTime\": 0.05}");
    return file;
  }

  private static float[][] images(Series series) {
    float[][] images = new float[PAIR.phantom().gradients().size()][];
    Arrays.setAll(images, series.images()::image);
    return images;
  }

  private static String name(String subject, String entity) {
    return "sub-%s/dwi/sub-%s_%s_dwi.nii".formatted(subject, subject, entity);
  }

  private String run(Recipe recipe) throws IOException {
    List<String> log = new ArrayList<>();
    int failed = Study.of(List.of(in), out, recipe).run(Shard.ALL, ONE, log::add, Progress.NONE);
    assertThat(failed).as("%s", log).isZero();
    return String.join("\n", log);
  }
}
