package org.ellipsa.viewer.internal.window;

import javafx.scene.Node;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.ListView;
import javafx.scene.control.Slider;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.DisplayModel;

/** The keys that work on the pictures wherever the focus is, unless a control needs them. */
final class Keys {
  private static final int PAGE = 5;
  private static final double PAN_STEP = 40;
  private static final double DIVIDER_STEP = 0.02;

  private final DisplayModel display;
  private final SharedActions actions;

  private Keys(DisplayModel display, SharedActions actions) {
    this.display = display;
    this.actions = actions;
  }

  static void install(Window window, Node root, DisplayModel display, SharedActions actions) {
    Keys keys = new Keys(display, actions);
    root.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (display.view().get() != null && keys.press(event)) {
            event.consume();
          }
        });
    root.addEventFilter(KeyEvent.KEY_TYPED, keys::type);
    root.addEventFilter(
        KeyEvent.KEY_RELEASED,
        event -> display.flick(display.flicked().get() && event.getCode() != KeyCode.O));
    // The release of a key goes unheard in another window.
    window.focusedProperty().subscribe((before, now) -> display.flick(false));
  }

  private boolean press(KeyEvent event) {
    KeyCode key = event.getCode();
    if (event.getTarget() instanceof TextInputControl || event.isAltDown()) {
      return false;
    }
    if (key == KeyCode.O && !event.isShortcutDown()) {
      display.flick(true);
      return true;
    }
    // A list that was last used with the mouse must not change when the user means the slice.
    if (event.getTarget() instanceof ComboBoxBase<?> list
        && (list.isShowing() || list.isFocusVisible())) {
      return false;
    }
    if (event.getTarget() instanceof Node node
        && node.isFocusVisible()
        && (node instanceof ListView || node instanceof TableView)) {
      return false;
    }
    if (key == KeyCode.PAGE_UP || key == KeyCode.PAGE_DOWN) {
      display.stepSlice(key == KeyCode.PAGE_UP ? PAGE : -PAGE);
      return true;
    }
    return key.isArrowKey() && arrow(event);
  }

  private boolean arrow(KeyEvent event) {
    int right = event.getCode() == KeyCode.RIGHT ? 1 : event.getCode() == KeyCode.LEFT ? -1 : 0;
    int down = event.getCode() == KeyCode.DOWN ? 1 : event.getCode() == KeyCode.UP ? -1 : 0;
    if (event.isShiftDown()) {
      display.moveCursor(right, down);
    } else if (event.isShortcutDown()) {
      display.pan(-PAN_STEP * right, -PAN_STEP * down);
    } else if (down != 0) {
      display.stepSlice(-down);
    } else if (display.arrangement().get() == Arrangement.WIPE
        && !(event.getTarget() instanceof Slider)) {
      display.moveDivider(display.divider().get() + DIVIDER_STEP * right);
    } else {
      return false;
    }
    return true;
  }

  /** By character, since keyboards keep plus and minus in different places. */
  private void type(KeyEvent event) {
    if (event.getTarget() instanceof TextInputControl || event.isShortcutDown()) {
      return;
    }
    switch (event.getCharacter()) {
      case "+", "=" -> actions.zoomIn.run();
      case "-" -> actions.zoomOut.run();
      default -> {}
    }
  }
}
