package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "affine kappa=0 | a number from 0.000001",
        "affine kappa=NaN | a number from",
        "affine kappa=0,5 | '0,5'",
        "affine kappa=1d | a number from",
        "affine iterations=2.5 | a whole number from 0 to 100000",
        "affine iterations=-1 | a whole number",
        "affine slices=oblique | one of none, axial, coronal, sagittal",
        "split kappa=1 | kappa-direction, kappa-axial, kappa-flat",
        "median | split, affine"
      })
  void refusalsSayWhatWouldDo(String words, String remedy) {
    assertThatThrownBy(() -> Fields.settings(words))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void textAndNumbersGiveEqualSettings() {
    Settings typed = Fields.settings("Affine slices=AXIAL iterations=4.0 kappa=5e-1");
    Settings built =
        Settings.of(Methods.named("affine"))
            .with("kappa", 0.5)
            .with("iterations", 4)
            .with("slices", "axial");
    assertThat(typed).isEqualTo(built).hasSameHashCodeAs(built);
    assertThat(typed.without(PeronaMalikParameters.KAPPA).asMap())
        .containsOnlyKeys("iterations", "slices");
  }

  @Property(seed = "1", tries = 200)
  void numbersSurviveBeingTyped(@ForAll @DoubleRange(min = 0.01, max = 1e6) double seed) {
    double value = seed / 7;
    assertThat(PeronaMalikParameters.KAPPA.valueOf(Parameter.format(value))).isEqualTo(value);
  }

  @Test
  void settingsReadAlikeHoweverTheirNumbersWereTyped() {
    Settings affine = Fields.settings("affine step=0.142857142857 kappa=1.0 iterations=3");
    assertThat(affine.describe()).isEqualTo("affine (iterations 3, kappa 1, step 0.1429)");
    assertThat(affine.summary(Parameter::label)).startsWith("Steps 3, Edge threshold 1,");
    assertThat(Fields.settings("guided").summary()).isEqualTo("Automatic settings");
    assertThat(Fields.settings("guided").describe()).isEqualTo("guided");
  }

  @Test
  void resolvingFillsEveryParameterAndKeepsTheChosenOnes() {
    Denoiser denoiser =
        new Denoiser(Fields.noisyTract(Grid.aligned(9, 9, 9, 2, 2, 4), 1), Workers.available());
    for (Method method : Methods.all()) {
      Settings resolved = denoiser.resolve(Settings.of(method));
      assertThat(resolved.asMap()).hasSameSizeAs(method.parameters());
      assertThat(denoiser.resolve(resolved)).isEqualTo(resolved);
    }
    assertThat(denoiser.resolve(Fields.settings("affine kappa=7")).asMap())
        .containsEntry("kappa", 7.0)
        .containsEntry("step", 1 / 5.5);
  }
}
