package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.FileException;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

class RealPairsTest {
  @Test
  void theFieldIsWithinThreeTenthsOfAMillimetreOfTheScannersOwn() throws FileException {
    RealPair pair = new RealPair("pairs/siemens");
    Series first = pair.series(0);
    Series second = pair.series(1);
    Mask none = Mask.where(first.images().grid(), voxel -> false);
    for (Series reversed : List.of(second, second.with(second.images().only(new int[1])))) {
      JoinedSeries result =
          SeriesCorrector.correct(
              List.of(first),
              List.of(reversed),
              none,
              Corrections.parse("susceptibility"),
              false,
              Workers.available(),
              Progress.NONE);
      float[] displacement = result.distortion().orElseThrow().displacement();
      assertThat(pair.fromFieldMap(displacement).orElseThrow()).isLessThan(0.3);
    }
  }
}
