package org.ellipsa.viewer.internal.controls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void aLimitIsPositiveAndMayHaveASeparatorOfThousands() {
    for (String typed : List.of("1500", " 1,500", "1.500", "1\u00a0500", "1500.0", "1.5e3")) {
      assertThat(LimitField.parse(typed)).as(typed).hasValue(1500);
    }
    for (String typed : List.of("0", "-1000", "all", "1e999")) {
      assertThat(LimitField.parse(typed)).as(typed).isEmpty();
    }
  }

  @Test
  void numbersAreReadAsPeopleTypeThem() {
    for (String typed : List.of("0.25", "0,25", " .25 ", "+2.5e-1", "0.25\u00a0")) {
      assertThat(Numbers.parse(typed)).as(typed).hasValue(0.25);
    }
    assertThat(Numbers.parse("−3")).hasValue(-3);
    for (String typed : List.of("", "abc", "1d", "NaN", "1e999", "1,000.5", "0x10")) {
      assertThat(Numbers.parse(typed)).as(typed).isEmpty();
    }
  }

  @Test
  void everySliderGivesAllowedValuesThatAnArrowKeyChanges() {
    for (Method method : Methods.all()) {
      for (Parameter parameter : method.parameters()) {
        if (parameter.kind() != Parameter.Kind.CHOICE) {
          SliderScale scale = SliderScale.of(parameter);
          double value = scale.valueAt(0);
          while (value < scale.valueAt(1)) {
            assertThat(parameter.valueOf(value)).isInstanceOf(Number.class);
            double next = scale.valueAt(Math.min(1, scale.positionOf(value) + scale.keyStep()));
            assertThat(next).as(parameter.name()).isGreaterThan(value);
            value = next;
          }
        }
      }
    }
  }
}
