package org.ellipsa.viewer.internal.controls;

import atlantafx.base.theme.Styles;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionUtils;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Something the user can do, declared once for its menu item, its buttons and the shortcut sheet.
 * Whether it is enabled and ticked follows a model, and never the clicks themselves.
 */
public final class WindowAction extends Action {
  private final String name;
  private @Nullable ObservableValue<Boolean> ticked;

  public WindowAction(String title, Runnable work) {
    super(title);
    name = title.replace("…", "");
    setLongText(name());
    setEventHandler(
        event -> {
          work.run();
          showTick();
        });
  }

  public WindowAction keys(String combination) {
    setAccelerator(KeyCombination.valueOf(combination));
    setLongText(name() + " (" + shortcut() + ")");
    return this;
  }

  /** Null counts as false. */
  public WindowAction enabledWhile(ObservableValue<Boolean> condition) {
    disabledProperty().bind(condition.map(enabled -> !enabled).orElse(true));
    return this;
  }

  /** Null counts as false. */
  public WindowAction tickedWhile(ObservableValue<Boolean> condition) {
    ticked = condition;
    condition.subscribe(value -> showTick());
    return this;
  }

  /** Does the work, unless the action is disabled. */
  public void run() {
    handle(new ActionEvent());
  }

  /** The first title, without the dots that announce a dialog. */
  public String name() {
    return name;
  }

  /** The keys as this computer writes them; empty if there are none. */
  public String shortcut() {
    return getAccelerator() == null ? "" : getAccelerator().getDisplayText();
  }

  public MenuItem menuItem() {
    MenuItem item =
        ticked == null ? ActionUtils.createMenuItem(this) : ActionUtils.createCheckMenuItem(this);
    // Underscores in a file's name are text.
    item.setMnemonicParsing(false);
    return item;
  }

  public Button button(String text, Ikon icon) {
    return dressed(new Button(), text, icon);
  }

  public Button iconButton(Ikon icon) {
    return Controls.styled(button("", icon), Styles.BUTTON_ICON, Styles.FLAT, "quiet");
  }

  /** A button that is down while the action is ticked. */
  public ToggleButton toggleButton(String text, Ikon icon) {
    ToggleButton button = dressed(new ToggleButton(), text, icon);
    button.selectedProperty().bindBidirectional(selectedProperty());
    return button;
  }

  /**
   * Buttons have shorter words than menu items, and an icon. Those of {@link ActionUtils} make
   * their tooltips at once, which takes a tenth of the time to build the window.
   */
  private <B extends ButtonBase> B dressed(B button, String text, Ikon icon) {
    button.setText(text);
    button.setOnAction(this);
    button.disableProperty().bind(disabledProperty());
    button.setGraphic(new FontIcon(icon));
    button.setMnemonicParsing(false);
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.setAccessibleText(name());
    return Controls.explained(button, getLongText());
  }

  private void showTick() {
    setSelected(ticked != null && Boolean.TRUE.equals(ticked.getValue()));
  }
}
