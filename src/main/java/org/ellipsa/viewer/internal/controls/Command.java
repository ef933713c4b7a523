package org.ellipsa.viewer.internal.controls;

import atlantafx.base.theme.Styles;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Something the user can do, declared once for its menu item, its button and the shortcut sheet.
 */
public final class Command {
  private final String title;
  private final Runnable action;
  private final BooleanProperty disabled = new SimpleBooleanProperty();
  private @Nullable KeyCombination keys;
  private @Nullable ObservableValue<Boolean> ticked;

  public Command(String title, Runnable action) {
    this.title = title;
    this.action = action;
  }

  public Command keys(String combination) {
    keys = KeyCombination.valueOf(combination);
    return this;
  }

  public Command enabledWhile(ObservableValue<Boolean> condition) {
    disabled.bind(condition.map(enabled -> !enabled).orElse(true));
    return this;
  }

  public Command tickedWhile(ObservableValue<Boolean> condition) {
    ticked = condition;
    return this;
  }

  public void run() {
    if (!disabled.get()) {
      action.run();
    }
  }

  /** The title without the dots that announce a dialog. */
  public String name() {
    return title.replace("…", "");
  }

  /** The keys as this computer writes them; empty if there are none. */
  public String shortcut() {
    return keys == null ? "" : keys.getDisplayText();
  }

  public MenuItem menuItem() {
    MenuItem item = ticked == null ? plainItem() : checkItem(ticked);
    // Underscores in a file's name are text.
    item.setMnemonicParsing(false);
    item.setAccelerator(keys);
    item.disableProperty().bind(disabled);
    return item;
  }

  public Button button(String text, Ikon icon) {
    Button button = new Button(text, new FontIcon(icon));
    button.setMnemonicParsing(false);
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.setOnAction(event -> action.run());
    button.disableProperty().bind(disabled);
    button.setAccessibleText(name());
    return Controls.explained(button, keys == null ? name() : name() + " (" + shortcut() + ")");
  }

  public Button iconButton(Ikon icon) {
    return Controls.styled(button("", icon), Styles.BUTTON_ICON, Styles.FLAT, "quiet");
  }

  private MenuItem plainItem() {
    MenuItem item = new MenuItem(title);
    item.setOnAction(event -> action.run());
    return item;
  }

  private MenuItem checkItem(ObservableValue<Boolean> condition) {
    CheckMenuItem item = new CheckMenuItem(title);
    Runnable show = () -> item.setSelected(Boolean.TRUE.equals(condition.getValue()));
    condition.subscribe(value -> show.run());
    item.setOnAction(
        event -> {
          action.run();
          show.run();
        });
    return item;
  }
}
