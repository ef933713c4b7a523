package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class CorrectionsTest {
  @Test
  void readsAndWritesAList() {
    assertThat(Corrections.parse(" Gain, MOTION ")).hasToString("motion,gain");
    assertThat(Corrections.parse("motion,gain").isAutomatic()).isFalse();
    assertThat(Corrections.parse("AUTO")).isEqualTo(Corrections.AUTO).hasToString("auto");
    assertThat(Corrections.NONE.spelledOut()).isEqualTo("none");
  }

  @Test
  void spellsAutoOutSoThatItKeepsItsMeaning() {
    assertThat(Corrections.AUTO.spelledOut()).startsWith("auto:motion,").contains("outliers");
    assertThat(Corrections.parse(Corrections.AUTO.spelledOut())).isEqualTo(Corrections.AUTO);
    Corrections old = Corrections.parse("Auto: gain, slices, eddy, motion");
    assertThat(old).isEqualTo(Corrections.AUTO_1_1).hasToString("auto:motion,eddy,slices,gain");
    assertThat(old.isAutomatic()).isTrue();
    assertThat(old.includes(Correction.OUTLIERS)).isFalse();
    assertThat(old).isNotEqualTo(Corrections.parse("motion,eddy,slices,gain"));
  }

  @Test
  void namesEveryChoiceWhenItRefusesAWord() {
    for (String wrong : new String[] {"", "motion,", "auto,gain", "all", "auto:", "auto:none"}) {
      for (Correction kind : Correction.values()) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> Corrections.parse(wrong))
            .withMessageContaining(kind.toString());
      }
    }
  }
}
