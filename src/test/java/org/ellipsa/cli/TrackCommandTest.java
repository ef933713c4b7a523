package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.space.Grids;
import org.ellipsa.space.Vec3;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.tract.Streamline;
import org.ellipsa.viewer.Scans;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands {@code track} and {@code render}, on fibres that run from back to front. */
class TrackCommandTest {
  private static final Grid GRID = Grids.stored(Grid.aligned(16, 16, 8, 2, 2, 2), 1);
  private static final Grid OTHER = Grids.stored(Grid.aligned(32, 32, 16, 1, 1, 1), 29);

  @TempDir Path folder;

  @BeforeEach
  void writeAScanAndMasks() throws IOException {
    Scans.write(FibreFields.along(GRID, at -> new Vec3(0, 1, 0)), file("scan.nii"));
    mask("right.nii", OTHER, at -> at.x() > 6 && at.x() < 12 && Math.abs(at.y()) < 1);
    mask("top.nii", OTHER, at -> at.z() > 0 && at.y() > 10);
    mask("empty.nii", OTHER, at -> false);
    mask(
        "far.nii",
        new Grid(2, 2, 2, new double[] {1, 0, 0, 500, 0, 1, 0, 0, 0, 0, 1, 0}),
        at -> true);
  }

  @Test
  void masksOnAnotherGridSeedAndSelectAndBothFormatsHoldTheSamePoints() throws IOException {
    Run run =
        run("track scan.nii in.tck --seed right.nii --include top.nii --seeds 100 --step 0.5");
    run("track scan.nii in.trk --seed right.nii --include top.nii --seeds 100 --step 0.5");
    run("track scan.nii out.tck --seed right.nii --exclude top.nii --seeds 100");
    List<Streamline> kept = StreamlineFile.read(file("in.tck"));
    List<Streamline> again = StreamlineFile.read(file("in.trk"));

    assertThat(run.err()).endsWith("50 streamlines, mean length 31.5 mm, mean FA 0.799.\n");
    for (int i = 0; i < kept.size(); i++) {
      assertThat(again.get(i).points()).containsExactly(kept.get(i).points(), within(1e-4f));
      assertThat(kept.get(i).points()[0]).isBetween(6f, 12f);
      assertThat(kept.get(i).points()[2]).isPositive();
    }
    assertThat(StreamlineFile.read(file("out.tck")))
        .hasSize(50)
        .allMatch(line -> line.points()[2] < 0);
  }

  @Test
  void aTckFileHasATimestampThatFollowsItsStreamlines() throws IOException {
    assertThat(timestamp("a.tck --seeds 20"))
        .matches("timestamp: \\d+\\.\\d{10}")
        .isEqualTo(timestamp("b.tck --seeds 20 --threads 1"))
        .isNotEqualTo(timestamp("c.tck --seeds 20 --step 0.9"));
  }

  private String timestamp(String words) throws IOException {
    run("track scan.nii " + words);
    String text = Files.readString(file(words.substring(0, 5)), StandardCharsets.ISO_8859_1);
    return text.lines().filter(line -> line.startsWith("timestamp")).findFirst().orElseThrow();
  }

  @Test
  void aProbabilityMapIsNotTakenForAMaskInSilence() throws IOException {
    Grids.write(file("chance.nii"), OTHER, at -> Math.exp(-at.dot(at) / 20));
    Grids.write(file("counts.nii"), OTHER, at -> Math.rint(5000 * Math.exp(-at.dot(at) / 20)));
    Grids.write(file("labels.nii"), OTHER, at -> 17 * Math.floor(at.x() / 4));
    Grids.write(file("scaled.nii"), OTHER, at -> at.x() > 0 ? 0.25 : 0);

    assertThat(run("track scan.nii a.tck --exclude chance.nii --seeds 9").err())
        .contains("not binary");
    assertThat(run("track scan.nii b.tck --seed counts.nii --seeds 9").err())
        .contains("not binary");
    assertThat(run("track scan.nii c.tck --seed labels.nii --include scaled.nii --seeds 9").err())
        .doesNotContain("Warning");
  }

  @Test
  void aRawScanIsFittedFirst() throws IOException {
    Scans.writeRaw(FibreFields.along(GRID, at -> new Vec3(1, 1, 0)), file("raw.nii"));
    run("track raw.nii raw.tck --seed right.nii --seeds 20 --no-auto-mask");

    assertThat(StreamlineFile.read(file("raw.tck")))
        .hasSize(20)
        .allSatisfy(
            line -> {
              Vec3 step = FibreFields.point(line, 1).minus(FibreFields.point(line, 0));
              assertThat(step.x() * step.y()).isCloseTo(0.5, within(1e-3));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "track scan.nii new.tck --seed empty.nii | 1 | empty.nii is zero everywhere",
        "track scan.nii new.tck --exclude far.nii | 1 | far.nii does not overlap",
        "track scan.nii new.tck --include scan.nii | 1 | a mask has one",
        "track scan.nii new.png | 1 | end it in .tck or .trk",
        "track scan.nii new.tck --seeds 0 | 2 | at least 1",
        "track scan.nii new.tck --seeds 2000000000 | 2 | at most 100000000",
        "track scan.nii new.tck --step NaN | 2 | The step must be",
        "track scan.nii new.tck --max-angle 120 | 2 | at most 90",
        "render scan.nii --out new.png --seeds 9 | 2 | add --seed",
        "render scan.nii --out new.png --tract-view 3d | 2 | needs streamlines",
        "render scan.nii --out new.png --seed top.nii --azimuth 9 | 2 | need --tract-view 3d",
        "render scan.nii --out new.png --seed top.nii --min-fa 2 | 2 | from 0 to 1",
        "render scan.nii --out new.png --tracts top.nii | 1 | does not hold streamlines"
      })
  void badInputGetsOneSentenceAndNoFile(String words, int status, String reason)
      throws IOException {
    Run run = run(words);

    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err().lines().filter(line -> !line.startsWith("See ")))
        .singleElement()
        .asString()
        .contains(reason);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).noneMatch(file -> file.getFileName().toString().contains("new"));
    }
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    Files.createLink(file("link.tck"), file("right.nii"));
    assertThat(run("track scan.nii link.tck --seed right.nii --force").err())
        .contains("never replaced");
  }

  @ParameterizedTest
  @CsvSource({
    "--seed right.nii --seeds 200, true",
    "--seed right.nii --seeds 200 --neurological, false",
    "--tracts right.trk --tract-view projected, true",
    "--tracts right.trk --tract-view 3d --azimuth 0 --elevation -60, true",
    "--seed right.nii --seeds 200 --tract-view 3d --azimuth 180 --elevation 60, false"
  })
  void aFigureShowsTheSubjectsRightOnItsProperSide(String flags, boolean onTheLeft)
      throws IOException {
    run("track scan.nii right.trk --seed right.nii --seeds 200");
    Run run = run("render scan.nii --out fig.png --size 300x300 --glyph none " + flags);
    assertThat(run.err()).isEmpty();
    BufferedImage figure = ImageIO.read(file("fig.png").toFile());
    int row = figure.getHeight() / 2;

    assertThat(IntStream.range(0, figure.getWidth()).filter(x -> isGreen(figure.getRGB(x, row))))
        .isNotEmpty()
        .allMatch(x -> (x < figure.getWidth() / 2) == onTheLeft);
  }

  @Test
  void streamlinesFromAnotherSpaceAreNotDrawn() throws IOException {
    Grid far = new Grid(8, 8, 8, new double[] {2, 0, 0, 500, 0, 2, 0, 0, 0, 0, 2, 0});
    Scans.write(FibreFields.along(far, at -> new Vec3(0, 1, 0)), file("elsewhere.nii"));
    run("track elsewhere.nii far.tck --seeds 10");

    assertThat(run("render scan.nii --out new.png --tracts far.tck").err())
        .contains("far.tck holds streamlines that lie outside");
  }

  private static boolean isGreen(int colour) {
    return (colour >> 8 & 0xFF) > (colour >> 16 & 0xFF) + 40;
  }

  /** Words that end in letters after a dot are files of the test's folder. */
  private Run run(String words) {
    return Run.ellipsa(
        Stream.of(words.split(" "))
            .map(word -> word.matches(".*\\.[a-z]+") ? file(word) : word)
            .toArray());
  }

  private void mask(String name, Grid grid, Predicate<Vec3> inside) throws IOException {
    float[][] values = {Grids.values(grid, at -> inside.test(at) ? 1 : 0)};
    ImageWriter.write(grid, values, file(name), false, Scans.WORKERS);
  }

  private Path file(String name) {
    return folder.resolve(name);
  }
}
