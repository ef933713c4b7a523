package org.ellipsa.viewer.internal.region;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.Definition;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.ellipsa.workspace.internal.table.StructureTable;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one pane's bundles and measurements up with the structures and with the pane's whole
 * result, one structure at a time. Previews are never measured: they are right only in sight.
 */
public final class PaneResults {
  private record Task(int id, Definition definition, PaneContent content, boolean completing) {}

  private final LatestService<PaneResult> worker = new LatestService<>("tracking and measuring");
  private final ObjectProperty<Map<Integer, PaneResult>> results =
      new SimpleObjectProperty<>(Map.of());
  private final StringProperty problem = new SimpleStringProperty("");
  private final ViewerModel model;
  private final PaneModel pane;
  private final StructuresModel structures;
  private final Estimators estimators;
  private @Nullable Task running;

  PaneResults(
      ViewerModel model, PaneModel pane, StructuresModel structures, Estimators estimators) {
    this.estimators = estimators;
    this.model = model;
    this.pane = pane;
    this.structures = structures;
    model.activities().announce(worker, this::activity, () -> giveUp("Tracking was stopped"));
    Controls.onChange(this::resume, structures.all(), pane.content());
    Controls.onChange(this::plan, pane.staleness(), structures.selected(), structures.tableShown());
  }

  public PaneModel pane() {
    return pane;
  }

  /** The latest result of each structure, by its id. It may be out of date. */
  public ReadOnlyObjectProperty<Map<Integer, PaneResult>> results() {
    return results;
  }

  /** Why the work has stopped; empty if it has not. */
  public ReadOnlyStringProperty problem() {
    return problem;
  }

  /** What {@link #current} depends on, besides the structure. */
  public ObservableValue<?>[] inputs() {
    return new ObservableValue<?>[] {results, problem, pane.staleness(), pane.content()};
  }

  public Optional<PaneResult> latest(Structure structure) {
    return Optional.ofNullable(results.get().get(structure.id()));
  }

  /** The result, if it is that of the structure as it is and of a pane that is up to date. */
  public Optional<PaneResult> current(Structure structure) {
    return latest(structure)
        .filter(result -> result.definition().equals(structure.definition()))
        .filter(result -> result.content().equals(pane.content().get()))
        .filter(any -> pane.staleness().get().isEmpty());
  }

  /** Goes on after the work was stopped or has failed. */
  public void resume() {
    problem.set("");
    plan();
  }

  private void plan() {
    PaneContent content = content();
    StructureSet all = structures.all().get();
    keep((id, result) -> content != null && all.find(id).isPresent());
    Task next = content == null || !problem.get().isEmpty() ? null : next(content);
    if (next == null) {
      running = null;
      worker.abandon();
    } else if (!next.equals(running)) {
      running = next;
      worker.request(
          job(next), result -> finish(next, result), failure -> giveUp(failure.sentence()));
    }
  }

  /**
   * What the user is editing comes first. While the pane waits for another result, nothing else is
   * done, so that a slider has the processor.
   */
  private @Nullable Task next(PaneContent content) {
    List<Structure> inOrder =
        Stream.concat(
                Stream.ofNullable(structures.selected().getValue()),
                structures.all().get().all().stream())
            .flatMap(each -> structures.all().get().find(each.id()).stream())
            .toList();
    boolean settled = pane.staleness().get().isEmpty();
    Task completion = null;
    for (Structure structure : inOrder) {
      PaneResult known = latest(structure).orElse(null);
      if (known == null
          || !known.definition().equals(structure.definition())
          || (settled && !known.content().equals(content))) {
        return new Task(structure.id(), structure.definition(), content, false);
      }
      boolean inSight = structures.tableShown().get() || structure.equals(inOrder.get(0));
      if (settled && inSight && completion == null && !known.complete()) {
        completion = new Task(structure.id(), structure.definition(), content, true);
      }
    }
    return completion;
  }

  private Job<PaneResult> job(Task task) {
    Workers workers = model.workers();
    if (!task.completing()) {
      return progress -> PaneResult.of(task.definition(), task.content(), workers, progress);
    }
    PaneResult known = Objects.requireNonNull(results.get().get(task.id()));
    StructureTable.Tensors tensors = estimators.tensorsOf(task.content());
    return progress -> known.completed(known.measurement().completed(tensors, progress));
  }

  private void finish(Task task, PaneResult result) {
    Map<Integer, PaneResult> more = new HashMap<>(results.get());
    more.put(task.id(), result);
    results.set(Map.copyOf(more));
    running = task.equals(running) ? null : running;
    plan();
  }

  /** Null while the original stands in, whose numbers must not appear under a filter's name. */
  private @Nullable PaneContent content() {
    PaneContent content = pane.content().get();
    return content != null && content.asked() == null && pane.settings().get() != null
        ? null
        : content;
  }

  private void giveUp(String why) {
    problem.set(why);
    StructureSet all = structures.all().get();
    keep((id, result) -> all.find(id).flatMap(this::current).isPresent());
    plan();
  }

  private void keep(BiPredicate<Integer, PaneResult> test) {
    Map<Integer, PaneResult> kept = new HashMap<>(results.get());
    if (kept.entrySet().removeIf(entry -> !test.test(entry.getKey(), entry.getValue()))) {
      results.set(Map.copyOf(kept));
    }
  }

  private String activity() {
    return running != null && running.definition() instanceof BundleRecipe && !running.completing()
        ? "Tracking…"
        : "Measuring…";
  }
}
