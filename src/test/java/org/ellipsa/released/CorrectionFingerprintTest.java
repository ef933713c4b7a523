package org.ellipsa.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@link Fingerprints} of the tensors that are fitted to a restless scan. */
class CorrectionFingerprintTest {
  @ParameterizedTest
  @CsvSource({
    "none, d4b30f43aa1962ee",
    "auto, b3d31acbe3b9023f",
    "'auto:motion,eddy,slices,gain', f3a5626ff87c1a4d",
    "'motion,eddy', 08a45cdef95c2a56",
    "'slices,gain', b07122a039305924"
  })
  void theFitIsUnchanged(String corrections, String expected) throws IOException {
    PreparedScan scan =
        Pipeline.open(
            Released.MOVED_SCAN,
            ReadOptions.automatic(),
            Corrections.parse(corrections),
            Workers.available(),
            Progress.NONE);
    assertThat(Fingerprints.of(scan.field())).isEqualTo(expected);
  }
}
