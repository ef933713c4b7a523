package org.ellipsa.viewer.internal.controls;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.TextField;
import org.jspecify.annotations.Nullable;

/** A typed upper limit in the hundreds or thousands, which is empty while there is none. */
public final class LimitField extends TextField {
  private final ObservableValue<@Nullable Double> limit;
  private final Consumer<Optional<Double>> onChange;

  /** {@code onChange} hears only of a positive number, or of none. */
  public LimitField(ObservableValue<@Nullable Double> limit, Consumer<Optional<Double>> onChange) {
    this.limit = limit;
    this.onChange = onChange;
    setPromptText("No limit");
    limit.subscribe(value -> setText(shown()));
    setOnAction(event -> commit());
    focusedProperty().subscribe((before, focused) -> commit());
  }

  /** Reads a number that may have a separator of thousands, as in "1,500" or "1 500". */
  static OptionalDouble parse(String typed) {
    return Numbers.parse(typed.strip().replaceFirst("^(\\d{1,2})[,.'\\h](\\d{3})$", "$1$2"))
        .stream()
        .filter(value -> value > 0)
        .findFirst();
  }

  private void commit() {
    if (getText().equals(shown())) {
      return;
    }
    if (getText().isBlank()) {
      onChange.accept(Optional.empty());
    } else {
      parse(getText()).ifPresent(value -> onChange.accept(Optional.of(value)));
    }
    setText(shown());
  }

  private String shown() {
    Double value = limit.getValue();
    return value == null ? "" : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
