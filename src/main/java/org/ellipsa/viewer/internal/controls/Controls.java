package org.ellipsa.viewer.internal.controls;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.ComboBoxListViewSkin;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.controlsfx.control.SegmentedButton;
import org.ellipsa.notice.Notice;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Makes the small controls that all views share. Each shows a model's value and reports clicks. */
public final class Controls {
  private static final double TOOLTIP_WIDTH = 340;

  private Controls() {}

  public static <N extends Node> N styled(N node, String... classes) {
    node.getStyleClass().addAll(classes);
    return node;
  }

  public static <N extends Node> N named(N node, String id) {
    node.setId(id);
    return node;
  }

  /** Lets a stylesheet colour a node by ":warning" and ":serious". */
  public static void tone(Node node, Notice.Severity severity) {
    for (Notice.Severity each : Notice.Severity.values()) {
      node.pseudoClassStateChanged(PseudoClass.getPseudoClass(each.toString()), each == severity);
    }
  }

  /** Runs an update whenever one of its inputs takes another value. */
  public static void onChange(Runnable update, ObservableValue<?>... inputs) {
    for (ObservableValue<?> input : inputs) {
      input.subscribe((before, now) -> update.run());
    }
  }

  /** Gives a control a tooltip, which screen readers also speak. */
  public static <C extends Control> C explained(C control, String help) {
    control.setAccessibleHelp(help);
    // Made on the pointer's arrival: each has a scene of its own, which would slow the start.
    control.setOnMouseEntered(
        event -> {
          if (control.getTooltip() == null) {
            control.setTooltip(tooltip());
          }
          control.getTooltip().setText(help);
        });
    return control;
  }

  private static Tooltip tooltip() {
    Tooltip tooltip = new Tooltip();
    tooltip.setWrapText(true);
    tooltip.setMaxWidth(TOOLTIP_WIDTH);

    return tooltip;
  }

  /** Takes a node out of the layout while a condition is false. */
  public static <N extends Node> N shownWhile(N node, ObservableValue<Boolean> condition) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(node.visibleProperty());
    return node;
  }

  /** As {@link #shownWhile}, but the node is made when first shown, which spares the start. */
  public static Pane madeWhenShown(Supplier<Node> node, ObservableValue<Boolean> condition) {
    Pane holder = shownWhile(new StackPane(), condition);

    holder
        .visibleProperty()
        .subscribe(
            visible -> {
              if (visible && holder.getChildren().isEmpty()) {
                holder.getChildren().add(node.get());
              }
            });
    return holder;
  }

  public static Label label(ObservableValue<String> text, String... classes) {
    Label label = styled(new Label(), classes);
    label.textProperty().bind(text);
    return label;
  }

  public static String capitalised(Object word) {
    String text = word.toString();
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Quiet text that wraps. */
  public static Label note(String text) {
    return wrapping(styled(new Label(text), "note"));
  }

  /** Wrapping text that takes no room while it is empty. */
  public static Label paragraph(ObservableValue<String> text, String styleClass) {
    return shownWhile(
        wrapping(label(text, styleClass)), text.map(words -> !words.isEmpty()).orElse(false));
  }

  public static Label wrapping(Label label) {
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  public static VBox section(String title, Node... content) {
    VBox section = styled(new VBox(styled(new Label(title), "section-title")), "section");
    section.getChildren().addAll(content);
    return section;
  }

  /**
   * Controls for experts, under a title that unfolds them.
   *
   * @param needed unfolds them whenever it turns true, so that nothing in force is hidden
   */
  public static VBox folded(
      String id, String title, ObservableValue<Boolean> needed, Supplier<Node> content) {
    ToggleButton handle = styled(named(new ToggleButton(title), id), "fold");
    FontIcon arrow = new FontIcon();
    handle.setGraphic(arrow);
    handle
        .selectedProperty()
        .subscribe(open -> arrow.setIconCode(open ? Feather.CHEVRON_DOWN : Feather.CHEVRON_RIGHT));
    needed.subscribe(now -> handle.setSelected(handle.isSelected() || Boolean.TRUE.equals(now)));
    return styled(new VBox(handle, madeWhenShown(content, handle.selectedProperty())), "section");
  }

  /** A control with its name on the left. */
  public static HBox field(String id, String name, String help, Control control) {
    Label label = explained(styled(new Label(name), "row-name"), help);
    label.setLabelFor(explained(named(control, id), help));
    label.setMinWidth(Region.USE_PREF_SIZE);
    control.setPrefWidth(0);
    return styled(new HBox(label, stretched(control)), "row");
  }

  /** Lets a node take the spare width of its row. */
  public static <R extends Region> R stretched(R region) {
    region.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(region, Priority.ALWAYS);
    return region;
  }

  /** Joined buttons that show a choice. A click on the one that is down leaves it down. */
  public static <T> SegmentedButton segments(
      List<T> options,
      Function<T, String> title,
      Function<T, String> help,
      ObservableValue<? extends T> chosen,
      Consumer<T> onChoice) {
    SegmentedButton bar = new SegmentedButton();
    // The model says which is down, and a group would take the arrow keys from the pictures.
    bar.setToggleGroup(null);
    bar.setFocusTraversable(false);
    for (T option : options) {
      ToggleButton button =
          toggle(title.apply(option), chosen.map(option::equals), () -> onChoice.accept(option));
      bar.getButtons().add(stretched(explained(button, help.apply(option))));
    }
    bar.setMaxWidth(Double.MAX_VALUE);
    return bar;
  }

  public static ToggleButton toggle(String title, ObservableValue<Boolean> down, Runnable onClick) {
    ToggleButton button =
        new ToggleButton(title) {
          @Override
          public void fire() {
            if (!isDisabled()) {
              onClick.run();
            }
          }
        };
    button.setMinWidth(Region.USE_PREF_SIZE);
    down.subscribe(value -> button.setSelected(Boolean.TRUE.equals(value)));
    return button;
  }

  public static CheckBox checkBox(
      String title, String help, ObservableValue<Boolean> ticked, Consumer<Boolean> onClick) {
    CheckBox box = explained(new CheckBox(title), help);
    Runnable show = () -> box.setSelected(Boolean.TRUE.equals(ticked.getValue()));
    ticked.subscribe(value -> show.run());
    box.setOnAction(
        event -> {
          onClick.accept(box.isSelected());
          show.run();
        });
    return box;
  }

  public static <T> ComboBox<T> dropDown(
      List<T> options,
      Function<T, String> title,
      ObservableValue<? extends T> chosen,
      Consumer<T> onChoice) {
    ComboBox<T> box = new ComboBox<>();
    box.getItems().setAll(options);
    box.setConverter(
        new StringConverter<T>() {
          @Override
          public String toString(@Nullable T option) {
            return option == null ? "" : title.apply(option);
          }

          @Override
          public T fromString(String text) {
            throw new UnsupportedOperationException("The list is not editable.");
          }
        });
    // The skin holds the list among its children until the first click, and so has it styled.
    ComboBoxListViewSkin<T> skin = new ComboBoxListViewSkin<>(box);
    box.setSkin(skin);
    skin.getChildren().remove(skin.getPopupContent());
    chosen.subscribe(value -> box.setValue(value));
    box.valueProperty()
        .subscribe(
            (before, value) -> {
              if (value != null && !value.equals(chosen.getValue())) {
                onChoice.accept(value);
              }
            });
    return box;
  }
}
