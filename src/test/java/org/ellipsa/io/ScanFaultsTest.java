package org.ellipsa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ellipsa.io.SimulatedScan.CORD;
import static org.ellipsa.io.SimulatedScan.RINGS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What scanners and pipelines leave in raw scans. Each result is held to the simulated truth. */
class ScanFaultsTest {
  @TempDir Path folder;

  private TensorImage read(SimulatedScan scan) throws IOException {
    return scan.read(folder, ReadOptions.automatic().withAutomaticForeground(false));
  }

  /** A crop is too small to confirm its frame, which is no fault of the scan. */
  private static List<String> alarms(TensorImage image) {
    return image.warnings().stream().filter(text -> !text.startsWith("The frame is unc")).toList();
  }

  /** The noise alone leaves an error of 4 to 6 % in the tensors. */
  private static void assertTrue(TensorImage image, TensorField truth, double slowing) {
    double error = 0;
    double size = 0;
    for (int voxel : truth.foreground().voxels()) {
      for (int component = 0; component < TensorField.COMPONENTS; component++) {
        double expected = truth.plane(component)[voxel];
        error += Math.pow(slowing * image.field().plane(component)[voxel] - expected, 2);
        size += expected * expected;
      }
    }
    assertThat(Math.sqrt(error / size)).isLessThan(0.07);
  }

  /** Rearranges the directions from one entry on, and leaves the b-values. */
  private static SimulatedScan reordered(
      SimulatedScan scan, int from, Consumer<List<double[]>> change) {
    List<double[]> directions = new ArrayList<>();
    scan.table.subList(from, scan.table.size()).forEach(row -> directions.add(row.clone()));
    change.accept(directions);
    for (int i = 0; i < directions.size(); i++) {
      System.arraycopy(directions.get(i), 0, scan.table.get(from + i), 0, 3);
    }
    return scan;
  }

  private void assertOutOfStep(SimulatedScan scan, String detail) throws IOException {
    TensorImage image = read(scan);
    assertThat(image.warnings()).singleElement().asString().contains("out of step", detail);
    assertThat(image.contradictsTable()).isTrue();
    assertThat(image.frame().basis()).isEqualTo(Basis.UNCONFIRMED);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 12, 30})
  void aCleanScanRaisesNoAlarm(int directions) throws IOException {
    for (TensorField truth : List.of(RINGS, CORD)) {
      TensorImage image = read(SimulatedScan.of(truth, directions));
      assertThat(alarms(image)).isEmpty();
      assertThat(image.notices()).hasSize(1);
      assertThat(image.contradictsTable()).isFalse();
    }
  }

  @Test
  void crossingFibresAreNotTakenForAWrongSequence() throws IOException {
    SimulatedScan scan = SimulatedScan.of(CORD, 40);
    for (int image = 1; image <= 40; image++) {
      double[] g = scan.table.get(image);
      float[] signals = new float[CORD.grid().voxelCount()];
      for (int voxel = 0; voxel < signals.length; voxel++) {
        double angle = 0.3 * CORD.grid().coordinate(voxel, 0);
        double along = g[0] * Math.cos(angle) + g[1] * Math.sin(angle);
        double across = g[1] * Math.cos(angle) - g[0] * Math.sin(angle);
        signals[voxel] =
            (float)
                (500 * (Math.exp(-0.4 - 3 * along * along) + Math.exp(-0.4 - 3 * across * across)));
      }
      scan.images.set(image, scan.noisy(signals));
    }
    assertThat(read(scan).contradictsTable()).isFalse();
  }

  @Test
  void aUniformBaselineOfASimulationIsNotBlank() throws IOException {
    SimulatedScan scan = SimulatedScan.of(CORD, 12);
    Arrays.fill(scan.images.get(0), 1000);
    assertThat(alarms(read(scan))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7})
  void saysThatTheSequenceOfFewDirectionsWasNotTested(int directions) throws IOException {
    assertThat(read(SimulatedScan.of(RINGS, directions)).frame().evidence())
        .contains("could not be tested");
  }

  @ParameterizedTest
  @ValueSource(doubles = {70, 300})
  void aBaselineMayHaveAWeightAndNoDirection(double b) throws IOException {
    TensorImage image = read(new SimulatedScan(RINGS, 1).baseline(b).shell(1000 + b, 20));
    assertThat(alarms(image)).isEmpty();
    assertTrue(image, RINGS, 1);
  }

  @Test
  void aBaselineMayBeListedWithTheNominalBValue() throws IOException {
    SimulatedScan scan = SimulatedScan.of(RINGS, 20);
    scan.table.get(0)[3] = 1000;
    TensorImage image = read(scan);
    assertThat(alarms(image)).singleElement().asString().contains("taken for b = 0");
    assertTrue(image, RINGS, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, 60})
  void theBValuesFixTheUnitHoweverSlowTheSample(double slowing) throws IOException {
    TensorImage image =
        read(new SimulatedScan(RINGS, slowing).baseline(0).shell(1000 * slowing, 20));
    assertThat(image.unit().basis()).isEqualTo(Basis.RECORDED);
    assertTrue(image, RINGS, slowing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zeros", "NaN", "noise"})
  void aBlankImageIsLeftOut(String kind) throws IOException {
    SimulatedScan scan = SimulatedScan.of(RINGS, 20);
    Arrays.fill(scan.images.get(4), kind.equals("NaN") ? Float.NaN : 0);
    if (kind.equals("noise")) {
      scan.images.set(4, scan.noisy(scan.images.get(4)));
    }
    TensorImage image = read(scan);
    assertThat(alarms(image)).singleElement().asString().startsWith("Image 5 is blank");
    assertTrue(image, RINGS, 1);
  }

  @Test
  void aRegionThatWasZeroedIsLeftOutOfItsImagesAlone() throws IOException {
    SimulatedScan scan = SimulatedScan.of(RINGS, 24);
    for (int image : new int[] {3, 4, 11, 20}) {
      Arrays.fill(scan.images.get(image), 0, 2 * RINGS.grid().stride(2), 0);
    }
    TensorImage image = read(scan);
    assertThat(image.notices()).anyMatch(notice -> notice.contains("are zero in some images"));
    assertThat(image.images().orElseThrow().count()).isEqualTo(25);
    assertTrue(image, RINGS, 1);
  }

  @Test
  void weakSignalsThatWereRoundedToZeroAreKept() throws IOException {
    SimulatedScan scan = new SimulatedScan(CORD, 1).baseline(0).shell(4000, 20);
    for (float[] image : scan.images) {
      for (int voxel = 0; voxel < image.length; voxel++) {
        image[voxel] = image[voxel] < 8 ? 0 : image[voxel];
      }
    }
    assertThat(read(scan).notices()).hasSize(1);
  }

  /** The last number is the b-value of the trace image's entry; a negative one means no entry. */
  @ParameterizedTest
  @ValueSource(doubles = {1000, 0, -1})
  void aTrailingTraceImageIsLeftOutHoweverItIsListed(double b) throws IOException {
    SimulatedScan scan = SimulatedScan.of(RINGS, 20);
    scan.images.add(SimulatedScan.geometricMean(scan.images.subList(1, 21)));
    if (b >= 0) {
      scan.table.add(new double[] {0, 0, 0, b});
    }
    TensorImage image = read(scan);
    assertThat(alarms(image)).isEmpty();
    assertThat(image.notices()).anyMatch(notice -> notice.startsWith("Image 22 is left out"));
    assertTrue(image, RINGS, 1);
  }

  @Test
  void aMeasuredImageThatTheTableLacksIsRefused() {
    SimulatedScan scan = SimulatedScan.of(RINGS, 20);
    scan.table.remove(20);
    assertThatThrownBy(() -> read(scan)).hasMessageContaining("lists 20 b-values");
  }

  @Test
  void namesTheLimitThatRemovesTheBiasOfHighShells() throws IOException {
    // Tissue attenuates less at b = 3000 than its tensor predicts.
    SimulatedScan scan = SimulatedScan.of(RINGS, 20).shell(2200, 20);
    scan.table.subList(21, 41).forEach(row -> row[3] = 3000);
    assertThat(alarms(read(scan))).singleElement().asString().contains("--max-b 1000");
    TensorImage low =
        scan.read(folder, ReadOptions.automatic().withAutomaticForeground(false).withMaxB(1000.0));
    assertThat(alarms(low)).isEmpty();
    assertTrue(low, RINGS, 1);
    assertThatThrownBy(() -> scan.read(folder, ReadOptions.automatic().withMaxB(500.0)))
        .hasMessageContainingAll("raise --max-b", "1000, 3000");
  }

  @ParameterizedTest
  @CsvSource({"1, shifted back by 1", "-2, shifted forward by 2"})
  void findsDirectionsThatAreShifted(int shift, String remedy) throws IOException {
    for (TensorField truth : List.of(RINGS, CORD)) {
      assertOutOfStep(
          reordered(SimulatedScan.of(truth, 20), 1, list -> Collections.rotate(list, shift)),
          remedy);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aShiftOfAllDirectionsMakesNoTraceImage(int shift) throws IOException {
    assertOutOfStep(
        reordered(SimulatedScan.of(RINGS, 20), 0, list -> Collections.rotate(list, shift)),
        "for want of a direction");
    SimulatedScan six =
        reordered(SimulatedScan.of(RINGS, 6), 0, list -> Collections.rotate(list, shift));
    assertThatThrownBy(() -> read(six)).hasMessageContaining("out of step");
  }

  @Test
  void findsDirectionsInAnyOtherSequence() throws IOException {
    assertOutOfStep(reordered(SimulatedScan.of(RINGS, 20), 1, Collections::reverse), "in reverse");
    assertOutOfStep(
        reordered(SimulatedScan.of(RINGS, 20), 1, list -> Collections.shuffle(list, new Random(1))),
        "in another sequence");
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 20})
  void findsShellsThatAreAllListedAsTheHighest(int directions) throws IOException {
    SimulatedScan scan = SimulatedScan.of(RINGS, directions).shell(2000, directions);
    scan.table.subList(1, scan.table.size()).forEach(row -> row[3] = 2000);
    TensorImage image = read(scan);
    assertThat(alarms(image)).singleElement().asString().startsWith("The b-values cannot be right");
    assertThat(image.unit().basis()).isEqualTo(Basis.UNCONFIRMED);
  }

  @Test
  void aSecondRunOfLowerGainIsNoFaultOfTheTable() throws IOException {
    SimulatedScan scan = SimulatedScan.of(RINGS, 12).baseline(0).shell(1000, 12);
    for (float[] image : scan.images.subList(13, 26)) {
      for (int voxel = 0; voxel < image.length; voxel++) {
        image[voxel] *= 0.6f;
      }
    }
    assertThat(read(scan).contradictsTable()).isFalse();
  }

  @Test
  void findsBValuesThatMakeTissueFasterThanWater() throws IOException {
    SimulatedScan scan = SimulatedScan.of(RINGS, 12);
    scan.table.forEach(row -> row[3] /= 10);
    assertThat(alarms(read(scan))).singleElement().asString().contains("faster than free water");
  }
}
