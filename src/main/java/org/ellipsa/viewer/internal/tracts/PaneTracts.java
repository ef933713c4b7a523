package org.ellipsa.viewer.internal.tracts;

import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import org.ellipsa.tract.internal.summary.BundleSummary;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one pane's bundle up with the recipe and with the pane's whole result. Previews are never
 * tracked: they are right only in the slices in sight.
 */
final class PaneTracts {
  private final LatestService<Bundle> tracker = new LatestService<>("tracking");
  private final ReadOnlyObjectWrapper<@Nullable Bundle> bundle = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyBooleanWrapper current = new ReadOnlyBooleanWrapper();
  private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
  private final ReadOnlyStringWrapper caption = new ReadOnlyStringWrapper("");
  private final PaneModel pane;
  private final ObservableValue<@Nullable BundleRecipe> recipe;
  private final Workers workers;

  /** The recipe is null while no tracts are wanted. */
  PaneTracts(ViewerModel model, PaneModel pane, ObservableValue<@Nullable BundleRecipe> recipe) {
    this.pane = pane;
    this.recipe = recipe;
    workers = model.workers();
    model.activities().announce(tracker, () -> "Tracking…", () -> giveUp("Tracking was stopped"));
    Controls.onChange(this::track, recipe, pane.content());
    Controls.onChange(this::describe, pane.staleness(), bundle, problem);
  }

  /** The latest bundle; null if there is none to show. */
  ReadOnlyObjectProperty<@Nullable Bundle> bundle() {
    return bundle.getReadOnlyProperty();
  }

  /** True while the bundle is that of the recipe and of a pane that is up to date. */
  ReadOnlyBooleanProperty current() {
    return current.getReadOnlyProperty();
  }

  /** Why there is no bundle although one is wanted; empty if nothing went wrong. */
  ReadOnlyStringProperty problem() {
    return problem.getReadOnlyProperty();
  }

  /** The bundle's figures in a line; empty while no tracts are wanted. */
  ReadOnlyStringProperty caption() {
    return caption.getReadOnlyProperty();
  }

  ObservableValue<String> title() {
    return pane.title().map(PaneContent::brief);
  }

  void track() {
    PaneContent content = pane.content().get();
    BundleRecipe wanted = recipe.getValue();
    problem.set("");
    if (content == null || wanted == null || isStandIn(content)) {
      tracker.abandon();
      bundle.set(null);
    } else {
      tracker.request(
          Bundle.tracking(content, wanted, workers),
          bundle::set,
          failure -> giveUp(failure.sentence()));
    }
    describe();
  }

  /** The original's streamlines must not appear under a filter's name. */
  private boolean isStandIn(PaneContent content) {
    return content.asked() == null && pane.settings().get() != null;
  }

  private void giveUp(String why) {
    tracker.abandon();
    problem.set(why);
    bundle.set(null);
  }

  private void describe() {
    Bundle shown = bundle.get();
    current.set(
        shown != null
            && shown.recipe().equals(recipe.getValue())
            && shown.content().equals(pane.content().get())
            && pane.staleness().get().isEmpty());
    if (recipe.getValue() == null || !problem.get().isEmpty()) {
      caption.set(problem.get());
    } else if (shown == null) {
      caption.set(tracker.busyProperty().get() ? "Tracking…" : "Tracts wait for the filter");
    } else {
      caption.set((current.get() ? "" : "Out of date: ") + figures(shown.summary()));
    }
  }

  private static String figures(BundleSummary summary) {
    if (summary.count() == 0) {
      return "No streamlines";
    }
    return Numbers.count(summary.count())
        + (summary.count() == 1 ? " streamline" : " streamlines")
        + (" · " + Numbers.fixed(summary.meanLength(), 1) + " mm")
        + (" · FA " + Numbers.fixed(summary.meanFa(), 3));
  }
}
