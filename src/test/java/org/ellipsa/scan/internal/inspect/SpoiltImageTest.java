package org.ellipsa.scan.internal.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Fixtures;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table that is blamed for a bad image switches off the corrections that would mend it. */
class SpoiltImageTest {
  private static final DiffusionImages SCAN = phantom();

  @Test
  void blamesNoTableForOneImage() {
    for (int image = 1; image < SCAN.count(); image++) {
      assertThat(check(TableFaults.withSpoilt(SCAN, image, 0.5, 1)).notices()).isEmpty();
      assertThat(check(TableFaults.withSpoilt(SCAN, image, 0.4, 0.5)).notices()).isEmpty();
    }
  }

  @Test
  void takesADarkUnweightedImageForWhatItIs() {
    DiffusionImages twice =
        SCAN.only(IntStream.rangeClosed(0, SCAN.count()).map(i -> i % SCAN.count()).toArray());
    assertThat(check(TableFaults.withSpoilt(twice, SCAN.count(), 0.4, 1)).failed()).isFalse();
  }

  @Test
  void stillBlamesAWrongTableBesideABadImage() {
    DiffusionImages spoilt = TableFaults.withSpoilt(SCAN, 5, 0.7, 1);
    assertThat(check(TableFaults.reordered(spoilt, false, Collections::reverse)).failed()).isTrue();
  }

  @Test
  void namesImagesThatShowNoDiffusion(@TempDir Path folder) throws IOException {
    float[][] images = new float[SCAN.count()][];
    Arrays.fill(images, SCAN.image(0));
    Path file = folder.resolve("dwi.nii");
    ImageWriter.writeDiffusion(SCAN.grid(), images, SCAN.table(), file, false, Fixtures.WORKERS);
    assertThatThrownBy(() -> Fixtures.read(file))
        .isInstanceOf(FileException.class)
        .hasMessageContaining("identical");

    DiffusionImages alike = TableFaults.withGain(SCAN.with(images, SCAN.table()), 1, 0.995);
    assertThat(check(alike).notices())
        .singleElement()
        .asString()
        .contains("no darker than those at b = 0");
  }

  private static TableCheck check(DiffusionImages scan) {
    SignalSample sample =
        new SignalSample(Mask.where(scan.grid(), voxel -> true), TableFaults.images(scan));
    return TableCheck.of(scan, sample.logs(IntStream.range(0, scan.count()).toArray()));
  }

  private static DiffusionImages phantom() {
    Acquisition acquisition = new Acquisition(5, 5, 5, 12, 1000, 30, 1, false);
    Phantom phantom = Phantom.scan(acquisition, Fixtures.WORKERS, Progress.NONE);
    return new DiffusionImages(phantom.truth().grid(), phantom.images(), phantom.gradients());
  }
}
