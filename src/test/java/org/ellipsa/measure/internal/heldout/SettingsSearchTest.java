package org.ellipsa.measure.internal.heldout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;

class SettingsSearchTest {
  private static final Settings START =
      Settings.of(Methods.named("affine")).with("iterations", 2).with("kappa", 0.9);

  @Test
  void followsARidgeToItsTopAndJudgesNothingTwice() {
    List<Settings> tried = new ArrayList<>();

    Settings best =
        SettingsSearch.best(
            List.of(START),
            (settings, progress) -> {
              tried.add(settings);
              double steps = Math.log(number(settings, "iterations") / 9);
              double kappa = Math.log(number(settings, "kappa") / 0.2);
              return 1 / (1 + 5 * Math.pow(steps + kappa, 2) + Math.pow(steps - kappa, 2));
            },
            Progress.NONE);

    assertThat(number(best, "iterations")).isCloseTo(9, withinPercentage(20));
    assertThat(number(best, "kappa")).isCloseTo(0.2, withinPercentage(20));
    assertThat(tried).doesNotHaveDuplicates();
  }

  @Test
  void staysWithinTheSliders() {
    Settings best =
        SettingsSearch.best(
            List.of(START),
            (settings, progress) -> number(settings, "iterations") / number(settings, "kappa"),
            Progress.NONE);

    assertThat(best.asMap()).containsEntry("iterations", 30).containsEntry("kappa", 0.02);
  }

  @Test
  void keepsTheStartWhereNothingCanBeJudged() {
    assertThat(
            SettingsSearch.best(List.of(START), (settings, progress) -> Double.NaN, Progress.NONE))
        .isEqualTo(START);
  }

  private static double number(Settings settings, String name) {
    return Double.parseDouble(String.valueOf(settings.asMap().get(name)));
  }
}
