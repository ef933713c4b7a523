package org.ellipsa.viewer.internal.tuning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.jspecify.annotations.Nullable;

/** Chooses a pane, its method and that method's settings. */
public final class FilterTab extends VBox {
  private static final List<String> PLACES = List.of("Left", "Middle", "Right");
  private static final String ORIGINAL_HELP = "The tensors before any filter.";

  private final FiltersModel filters;
  private final ObservableValue<@Nullable Method> method;
  private final Map<Parameter, Node> controls = new HashMap<>();
  private final VBox parameters = Controls.styled(new VBox(), "section");

  /** {@code additions} holds what features offer under the settings. */
  public FilterTab(FiltersModel filters, CorrectionModel corrections, Node additions) {
    this.filters = filters;
    method = filters.settings().map(Settings::method);
    ObservableValue<String> problem = filters.pane().flatMap(pane -> pane.problem());
    ObservableValue<String> notices =
        filters
            .pane()
            .flatMap(pane -> pane.content())
            .map(PaneContent::result)
            .map(FilterTab::notices)
            .orElse("");
    Node panes =
        Controls.segments(
            IntStream.range(0, Tuning.PANES).boxed().toList(),
            PLACES::get,
            index -> "Tune and save this pane (" + (index + 1) + ")",
            filters.selected().map(Number::intValue),
            filters::select);
    CheckBox uncorrected =
        Controls.checkBox(
            "Without corrections",
            "Starts this pane from the plain fit, to compare it with the corrected ones.",
            filters.pane().flatMap(pane -> pane.keptUncorrected()),
            filters::keepUncorrected);
    Controls.shownWhile(Controls.named(uncorrected, "uncorrected"), corrections.isOn());
    getChildren()
        .addAll(
            Controls.section("Pane", panes, uncorrected),
            Controls.section(
                "Method",
                methods(),
                Controls.wrapping(
                    Controls.label(method.map(Method::help).orElse(ORIGINAL_HELP), "note"))),
            Controls.shownWhile(
                Controls.section(
                    "Settings",
                    Controls.named(Controls.paragraph(problem, "problem"), "problem"),
                    parameters,
                    additions,
                    Controls.paragraph(notices, "note")),
                method.map(any -> true).orElse(false)));
    method.subscribe(this::showParameters);
  }

  private Node methods() {
    GridPane grid = Controls.styled(new GridPane(), "methods");
    ColumnConstraints half = new ColumnConstraints();
    half.setPercentWidth(50);
    grid.getColumnConstraints().addAll(half, half);
    List<Method> all = Methods.all();
    for (int i = 0; i <= all.size(); i++) {
      grid.add(button(i < all.size() ? Optional.of(all.get(i)) : Optional.empty()), i % 2, i / 2);
    }
    return grid;
  }

  private ToggleButton button(Optional<Method> option) {
    ToggleButton button =
        Controls.toggle(
            option.map(Method::title).map(PaneContent::brief).orElse(PaneContent.titleOf(null)),
            method.map(Optional::of).orElse(Optional.empty()).map(option::equals),
            () -> filters.choose(option.orElse(null)));
    button.setId("method-" + option.map(Method::name).orElse("original"));
    button.setMinWidth(0);
    return Controls.explained(
        Controls.stretched(button), option.map(Method::help).orElse(ORIGINAL_HELP));
  }

  private void showParameters(@Nullable Method chosen) {
    parameters.getChildren().clear();
    for (Parameter parameter : chosen == null ? List.<Parameter>of() : chosen.parameters()) {
      parameters
          .getChildren()
          .add(controls.computeIfAbsent(parameter, key -> ParameterControls.of(key, filters)));
    }
  }

  private static String notices(FilterResult result) {
    int repaired = result.repaired().count();
    String repairs =
        repaired == 0
            ? ""
            : Numbers.count(repaired)
                + " impossible or wild "
                + (repaired == 1 ? "tensor was" : "tensors were")
                + " repaired first.";
    return (String.join("\n\n", result.notices()) + "\n\n" + repairs).strip();
  }
}
