package org.ellipsa.viewer.internal.preferences;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The preferences in force, stored at every change. */
public final class PreferencesModel {
  private final PreferencesFile file;
  private final Consumer<String> status;
  private final ObjectProperty<Preferences> value;

  public PreferencesModel(PreferencesFile file, Consumer<String> status) {
    this.file = file;
    this.status = status;
    value = new SimpleObjectProperty<>(file.read());
  }

  public Preferences get() {
    return value.get();
  }

  /** Where the window keeps its own files. */
  public Path folder() {
    return Objects.requireNonNull(file.path().toAbsolutePath().getParent());
  }

  public ObservableValue<Preferences> value() {
    return value;
  }

  public void change(UnaryOperator<Preferences> change) {
    Preferences next = change.apply(get());
    if (next.equals(get())) {
      return;
    }
    value.set(next);
    try {
      file.write(next);
    } catch (IOException e) {
      status.accept("Preferences cannot be kept in " + file.path() + ".");
    }
  }
}
