package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.ellipsa.space.Grids;
import org.ellipsa.study.Scans;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderCommandTest {
  @TempDir Path folder;
  private Path scan;
  private Path figure;

  @BeforeEach
  void writeAScan() throws IOException {
    scan = Scans.write(folder.resolve("scan.nii"));
    figure = folder.resolve("figure.png");
  }

  @Test
  void drawsAPaneForEachInputAndMethodAtPrintResolution() throws IOException {
    Run run = render(scan, scan, "--method", "euclidean", "--size", "300x240");

    assertThat(run.status()).as(run.err()).isZero();
    BufferedImage image = ImageIO.read(figure.toFile());
    assertThat(image.getWidth()).isBetween(900, 940);
    int[][] panes = new int[3][];
    Arrays.setAll(panes, pane -> image.getRGB(50 + 304 * pane, 80, 200, 150, null, 0, 200));
    assertThat(IntStream.of(panes[0]).filter(RenderCommandTest::isRed).count()).isGreaterThan(2000);
    assertThat(panes[1]).isEqualTo(panes[0]);
    assertThat(panes[2]).isNotEqualTo(panes[0]);
    byte[] bytes = Files.readAllBytes(figure);
    int chunk = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("pHYs");
    assertThat(Math.round(0.0254 * ByteBuffer.wrap(bytes).getInt(chunk + 4))).isEqualTo(300);
  }

  @Test
  void aTransformMovesTheUnderlayAndALightFigureHasAWhiteGround() throws IOException {
    Path t1 =
        Grids.write(
            folder.resolve("t1.nii"),
            Grid.aligned(60, 30, 30, 1, 1, 1),
            at -> at.x() > 0 ? 80 : 20);
    // In ITK's LPS, this takes each point of the scan 15 mm to the right in the underlay.
    Path shift =
        Files.writeString(
            folder.resolve("shift.txt"),
            """
 #Insight Transform File V1.0
 #Transform 0
 Transform: AffineTransform_double_3_3
 Parameters: 1 0 0 0 1 0 0 0 1 -15 0 0
 FixedParameters: 0 0 0
 """);

    Run run =
        render(
            scan,
            "--light",
            "--glyph=none",
            "--size=300x300",
            "--underlay=" + t1,
            "--underlay-window=0,255",
            "--underlay-opacity=1",
            "--transform=" + shift);

    assertThat(run.status()).as(run.err()).isZero();
    BufferedImage image = ImageIO.read(figure.toFile());
    assertThat(image.getRGB(0, 0)).isEqualTo(0xFFFFFFFF);
    assertThat(List.of(image.getRGB(114, 130), image.getRGB(194, 130))).containsOnly(0xFF505050);
  }

  @Test
  void threePlanesShowTheUnderlayAndTheLabelsOnThePatientsRight() throws IOException {
    Grid other = Grids.stored(Grid.aligned(30, 30, 30, 1, 1, 1), 19);
    Path t1 = Grids.write(folder.resolve("t1.nii"), other, at -> at.x() > 0 ? 80 : 20);
    Path labels =
        Grids.write(
            folder.resolve("labels.nii"),
            Grids.stored(Grid.aligned(24, 20, 16, 1, 1, 1), 19),
            at -> at.x() > 6 ? 1 : 0);
    Path lut = Files.writeString(folder.resolve("lut.txt"), "1 Right 1 2 3 0");

    Run run =
        render(
            scan,
            "--three-planes",
            "--glyph=none",
            "--size=300x300",
            "--underlay=" + t1,
            "--underlay-window=0,255",
            "--underlay-opacity=1",
            "--labels=" + labels,
            "--lut=" + lut);

    assertThat(run.err()).isEmpty();
    BufferedImage image = ImageIO.read(figure.toFile());
    assertThat(image.getWidth()).isBetween(900, 940);
    for (int left : new int[] {4, 308}) {
      assertThat(image.getRGB(left + 110, 130)).isEqualTo(0xFF505050);
      assertThat(image.getRGB(left + 200, 130)).isEqualTo(0xFF141414);
      assertThat(image.getRGB(left, 130, 150, 1, null, 0, 150)).contains(0xFF010203);
      assertThat(image.getRGB(left + 150, 130, 150, 1, null, 0, 150)).doesNotContain(0xFF010203);
    }
  }

  @Test
  void anUnderlayFromElsewhereIsDrawnWithAWarning() throws IOException {
    Grid moved = Grids.shifted(Grid.aligned(12, 10, 8, 2, 2, 2), 18);
    Path t1 = Grids.write(folder.resolve("t1.nii"), moved, at -> 100);

    Run run = render(scan, "--size=200x200", "--underlay", t1);

    assertThat(run.status()).isZero();
    assertThat(run.err()).hasLineCount(1).contains("t1.nii", "barely overlaps", "(25 %)");
  }

  @Test
  void titlesAndTheKeyAreLettered() throws IOException {
    render(scan, "--size", "400x300", "--title", "");
    BufferedImage untitled = ImageIO.read(figure.toFile());
    render(scan, "--size", "400x300", "--title", "Before", "--force");
    BufferedImage titled = ImageIO.read(figure.toFile());

    assertThat(colours(untitled, 0, 20)).isOne();
    assertThat(colours(titled, 0, 20)).isGreaterThan(10);
    assertThat(colours(titled, titled.getHeight() - 40, 40)).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--slice=8|from 0 to 7",
        "--underlay-opacity=0.5|needs --underlay",
        "--lut=names.txt|needs --labels",
        "--centre=1,2|three voxel indices",
        "--centre=12,0,0|12×10×8",
        "--zoom=NaN|--zoom must",
        "--window=1,0|lower one first",
        "--window=1|two numbers",
        "--glyph-size=9|0.25 to 3",
        "--size=big|1200x1500",
        "--size=90000x300|200 to 4000",
        "--method=magic|no method 'magic'",
        "--background=fa-change|two panes"
      })
  void refusesWrongUsageAndWritesNothing(String option, String advice) {
    Run run = render(scan, option);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
    assertThat(figure).doesNotExist();
  }

  @Test
  void refusesAnotherGridAndKeepsAnEarlierFigure() throws IOException {
    Path other =
        Scans.write(folder.resolve("other.nii"), Scans.field(Grid.aligned(4, 4, 4, 1, 1, 1), 0, 1));

    assertThat(render(scan, other).err()).contains("other.nii is on another grid");
    Files.writeString(figure, "mine");
    assertThat(render(scan).status()).isOne();
    assertThat(figure).hasContent("mine");
  }

  private Run render(Object... words) {
    List<Object> line = new ArrayList<>(List.of("render", "--out", figure));
    line.addAll(List.of(words));
    return Run.ellipsa(line.toArray());
  }

  private static boolean isRed(int colour) {
    return (colour >> 16 & 255) > 2 * (colour >> 8 & 255);
  }

  private static long colours(BufferedImage image, int top, int rows) {
    int width = image.getWidth();
    return IntStream.of(image.getRGB(0, top, width, rows, null, 0, width)).distinct().count();
  }
}
