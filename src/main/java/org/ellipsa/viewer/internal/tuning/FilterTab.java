package org.ellipsa.viewer.internal.tuning;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.filter.internal.FilterNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.jspecify.annotations.Nullable;

/** Chooses the selected pane's method and settings. What only experts need is folded away. */
public final class FilterTab extends VBox {
  private static final String ORIGINAL_HELP = "The tensors before any filter.";
  private static final Set<String> EXPERT_METHODS = Set.of("log-euclidean", "euclidean");
  private static final Set<String> EXPERT_PARAMETERS = Set.of("step", "conductance", "slices");

  private final FiltersModel filters;
  private final ObservableValue<@Nullable Method> method;
  private final Map<Parameter, Node> controls = new HashMap<>();

  /** {@code additions} holds what features offer under the settings. */
  public FilterTab(FiltersModel filters, CorrectionModel corrections, Node additions) {
    this.filters = filters;
    method = filters.settings().map(Settings::method);
    ObservableValue<String> problem = filters.pane().flatMap(pane -> pane.problem());
    Label title =
        Controls.explained(
            Controls.label(
                filters
                    .selected()
                    .map(pane -> "Method of the " + Tuning.PLACES.get(pane.intValue()) + " pane"),
                "section-title"),
            "Click a pane's heading to select it, or press 1, 2 or 3.");
    Label help =
        Controls.wrapping(Controls.label(method.map(Method::help).orElse(ORIGINAL_HELP), "note"));
    VBox settings =
        new VBox(
            Controls.named(Controls.paragraph(problem, "problem"), "problem"),
            parameters(false),
            additions,
            notices(false));
    ObservableValue<Boolean> expert =
        filters
            .pane()
            .flatMap(pane -> pane.keptUncorrected())
            .flatMap(
                plain -> filters.settings().map(chosen -> plain || isExpert(chosen)).orElse(plain));
    getChildren()
        .addAll(
            Controls.styled(new VBox(title, methods(false), help), "section"),
            Controls.shownWhile(
                Controls.styled(settings, "section"), method.map(any -> true).orElse(false)),
            Controls.folded(
                "more-filter", "More methods and settings", expert, () -> forExperts(corrections)));
  }

  private static boolean isExpert(Settings settings) {
    return EXPERT_METHODS.contains(settings.method().name())
        || !Collections.disjoint(EXPERT_PARAMETERS, settings.asMap().keySet());
  }

  private Node forExperts(CorrectionModel corrections) {
    CheckBox uncorrected =
        Controls.checkBox(
            "Without corrections",
            "Starts this pane from the plain fit of the first series, to compare it with the corrected ones.",
            filters.pane().flatMap(pane -> pane.keptUncorrected()),
            filters::keepUncorrected);
    Controls.shownWhile(Controls.named(uncorrected, "uncorrected"), corrections.isOn());
    return Controls.styled(
        new VBox(methods(true), parameters(true), uncorrected, notices(true)), "section");
  }

  private Node methods(boolean expert) {
    GridPane grid = Controls.styled(new GridPane(), "methods");
    ColumnConstraints half = new ColumnConstraints();
    half.setPercentWidth(50);
    grid.getColumnConstraints().addAll(half, half);
    List<Optional<Method>> options =
        Stream.concat(Methods.all().stream().map(Optional::of), Stream.of(Optional.<Method>empty()))
            .filter(
                option ->
                    option.map(Method::name).filter(EXPERT_METHODS::contains).isPresent() == expert)
            .toList();
    for (int i = 0; i < options.size(); i++) {
      grid.add(button(options.get(i)), i % 2, i / 2);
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

  private Node parameters(boolean expert) {
    VBox list = Controls.styled(new VBox(), "section");
    method
        .map(Method::parameters)
        .orElse(List.of())
        .subscribe(
            all ->
                list.getChildren()
                    .setAll(
                        all.stream()
                            .filter(
                                parameter -> EXPERT_PARAMETERS.contains(parameter.name()) == expert)
                            .map(
                                parameter ->
                                    controls.computeIfAbsent(
                                        parameter, key -> ParameterControls.of(key, filters)))
                            .toList()));
    return list;
  }

  /** Every real scan has tensors to repair, and their count asks nothing of the user. */
  private Node notices(boolean expert) {
    ObservableValue<String> text =
        filters
            .pane()
            .flatMap(pane -> pane.content())
            .map(PaneContent::result)
            .map(
                result ->
                    result.typedNotices().stream()
                        .filter(notice -> notice.is(FilterNotice.REPAIRED_TENSORS) == expert)
                        .map(Notice::toString)
                        .collect(Collectors.joining("\n\n")));
    return Controls.paragraph(text.orElse(""), "note");
  }
}
