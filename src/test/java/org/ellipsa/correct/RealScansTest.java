package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;

import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.TestData;
import org.junit.jupiter.api.Test;

class RealScansTest {
  /** Uncorrected it is 12.0° off, and 1.4° with the faults undone exactly. */
  @Test
  void aRestlessScanComesOutAsTheStillOneDoes() throws FileException {
    TensorField plain = read("restless/prisma/truth.nii.gz").field();
    CorrectedImages restless = Scans.correct(images("restless/prisma/dwi.nii.gz"));
    CorrectedImages still = Scans.correct(images("scans/prisma/dwi.nii.gz"));
    TensorField result = fit(restless, plain.foreground());
    assertThat(Errors.of(result, fit(still, plain.foreground())).angleDegrees()).isLessThan(1.6);
    assertThat(Errors.of(result, plain).angleDegrees()).isLessThan(3);
    assertThat(restless.report().phaseEncodingAxis()).hasValue(1);
    assertThat(restless.report().slicesLeftOut()).isEqualTo(6);
  }

  @Test
  void aSpinalCordAndAWaterPhantomAreLeftAloneWithAWarning() throws FileException {
    for (String file : new String[] {"real/spine/dmri.nii.gz", "real/water/dwi.nii.gz"}) {
      CorrectionReport report = Scans.correct(images(file)).report();
      assertThat(report.applied()).isEmpty();
      assertThat(report.warnings()).singleElement().asString().contains("could not be corrected");
    }
  }

  private static TensorField fit(CorrectedImages corrected, Mask mask) {
    return corrected.images().fit(mask, Scans.WORKERS, Progress.NONE);
  }

  private static DiffusionImages images(String file) throws FileException {
    return read(file).images().orElseThrow();
  }

  private static TensorImage read(String file) throws FileException {
    return TensorReader.read(
        TestData.path(file), ReadOptions.automatic(), Scans.WORKERS, Progress.NONE);
  }
}
