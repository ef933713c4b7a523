package org.ellipsa.viewer.internal.gain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.pipeline.SimulatedScan;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GainModelTest extends ModelFixture {
  private static final TensorField TRUTH = SimulatedScan.bundles(Grid.aligned(16, 16, 8, 2, 2, 2));
  private static final Settings HARMFUL =
      Settings.of(Methods.named("euclidean")).with("iterations", 30).with("kappa", 3);

  private GainModel gains;
  private PaneGain gain;
  private Tuner tuner;

  @BeforeEach
  void install() {
    Fx.run(
        () -> {
          Evaluations evaluations = new Evaluations(Scans.WORKERS);
          gains = new GainModel(model, evaluations);
          tuner = new Tuner(model, evaluations);
          gain = gains.of(Tuning.MIDDLE);
        });
  }

  @Test
  void aFilteredPaneOfARawScanShowsWhatTheCommandGives() throws IOException {
    assertThat(line()).isEmpty();
    openRaw(16);

    OpenScan scan = Objects.requireNonNull(Fx.get(() -> model.scans().scan().get()));
    assertThat(measurement().gain())
        .isEqualTo(
            HeldOutGain.of(scan.result(), Scans.WORKERS, Progress.NONE)
                .gain(Settings.of(Methods.standard()), Progress.NONE));
    assertThat(line()).matches("Gain \\d\\.\\d\\d");
    assertThat(Fx.get(() -> gains.of(0).line().getValue())).isEmpty();

    act(() -> model.open(input));
    assertThat(line()).isEmpty();
  }

  @Test
  void aChangeMarksTheGainStaleAtOnceAndHarmIsFlagged() throws IOException {
    openRaw(16);
    act(() -> model.filters().use(HARMFUL));
    assertThat(measurement().isHarm()).isTrue();
    assertThat(Fx.get(gain.tone()::getValue)).isEqualTo("harm");

    String during =
        Fx.get(
            () -> {
              model.filters().use(HARMFUL.with("iterations", 0));
              return gain.tone().getValue() + ": " + gain.line().getValue();
            });

    assertThat(during).startsWith("stale: Gain was 0.");
    assertThat(measurement().gain()).isEqualTo(1);
  }

  @Test
  void tuningIsOneStepThatCanBeUndone() throws IOException {
    openRaw(16);
    act(() -> model.filters().use(HARMFUL));

    act(tuner::tuneSelected);

    assertThat(measurement().gain()).isGreaterThan(1.2);
    assertThat(Fx.get(model.status()::get)).startsWith("Tuned Euclidean from a gain of 0.");
    act(model.undo()::undo);
    assertThat(Fx.get(middle.settings()::get)).isEqualTo(HARMFUL);
  }

  @Test
  void cancellingOrAChangeByTheUserEndsTuning() throws IOException {
    openRaw(16);
    act(() -> model.filters().use(HARMFUL));

    act(
        () -> {
          tuner.tuneAll();
          model.activities().cancel();
        });
    assertThat(Fx.get(middle.settings()::get)).isEqualTo(HARMFUL);
    act(
        () -> {
          tuner.tuneSelected();
          model.filters().use(SPLIT);
        });
    assertThat(Fx.get(middle.settings()::get)).isEqualTo(SPLIT);
  }

  @Test
  void saysWhyTensorsAndFewDirectionsCannotBeJudged() throws IOException {
    act(tuner::tuneSelected);
    assertThat(user.notices).singleElement().asString().contains("holds tensors");

    openRaw(7);
    assertThat(measurement().remarks()).singleElement().asString().contains("too few directions");
    assertThat(line()).isEqualTo("Gain unknown");
  }

  @Test
  void theFaKeptIsThatOfAClosedFormAndNoiseDoesNotChooseTheVoxels() {
    TensorField truth = Scans.truth();
    float[][] fatter =
        IntStream.range(0, 6).mapToObj(i -> truth.plane(i).clone()).toArray(float[][]::new);
    for (int voxel : truth.foreground().voxels()) {
      for (int diagonal : new int[] {TensorField.XX, TensorField.YY, TensorField.ZZ}) {
        fatter[diagonal][voxel] += 4e-4f;
      }
    }
    // FA = (a − b) / √(a² + 2b²), with (1.6, 0.4) before and (2, 0.8) after.
    assertThat(RetainedFa.share(truth, truth.withPlanes(fatter)))
        .isCloseTo(Math.sqrt(2.88 / 5.28), within(1e-4));
    assertThat(RetainedFa.share(Scans.noisy(), truth)).isBetween(0.97, 1.0);
  }

  private void openRaw(int directions) throws IOException {
    Path file =
        SimulatedScan.write(
            SimulatedScan.of(TRUTH, SimulatedScan.table(directions, 1000), 15),
            folder.resolve("dwi.nii"));
    act(() -> model.open(file));
    act(() -> model.scans().corrections().want(Corrections.NONE));
  }

  private String line() {
    return Fx.get(gain.line()::getValue);
  }

  private MeasuredGain measurement() {
    Fx.awaitFalse(gain.measurement().map(known -> false).orElse(true));
    return Objects.requireNonNull(Fx.get(gain.measurement()::getValue));
  }
}
