package org.ellipsa.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@link Fingerprints} of the sample's streamlines. */
class TrackingFingerprintTest {
  @ParameterizedTest
  @CsvSource({"false, 995cfedfbfa164ad", "true, 4c226c959122dfd7"})
  void streamlinesAreUnchanged(boolean withRegions, String expected) throws IOException {
    Workers workers = Workers.available();
    TensorField field =
        TensorReader.read(Samples.sample(), ReadOptions.automatic(), workers, Progress.NONE)
            .field();
    Grid grid = field.grid();
    TrackingRules rules = TrackingRules.of(grid);
    if (withRegions) {
      rules =
          rules
              .withInclude(slice(grid, 0, grid.size(0) / 2))
              .withExclude(slice(grid, 1, grid.size(1) / 3));
    }
    List<Streamline> lines =
        new Tracker(field, rules, workers)
            .track(Seeds.within(field.foreground(), 3000), Progress.NONE);
    assertThat(lines).isNotEmpty();
    assertThat(Fingerprints.of(lines.stream().map(Streamline::points).toList()))
        .isEqualTo(expected);
  }

  private static Mask slice(Grid grid, int axis, int index) {
    return Mask.where(grid, voxel -> grid.coordinate(voxel, axis) == index);
  }
}
