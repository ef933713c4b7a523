package org.ellipsa.viewer.internal.region;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.workspace.internal.table.LazyEstimator;
import org.ellipsa.workspace.internal.table.StructureTable;

/** The estimators of the open scan: that of its corrected images, and that of its plain fit. */
public final class Estimators {
  private static final int KEPT = 2;

  private final Deque<LazyEstimator> latest = new ArrayDeque<>();
  private final ViewerModel model;

  public Estimators(ViewerModel model) {
    this.model = model;
    model.display().onStop(latest::clear);
  }

  public LazyEstimator of(OpenScan scan) {
    Result result = scan.result();
    LazyEstimator found =
        latest.stream()
            .filter(each -> each.isFor(result))
            .findFirst()
            .orElseGet(() -> new LazyEstimator(result));
    latest.remove(found);
    latest.push(found);
    if (latest.size() > KEPT) {
      latest.removeLast();
    }
    return found;
  }

  StructureTable.Tensors tensorsOf(PaneContent content) {
    return new StructureTable.Tensors(content.field(), of(content.scan()));
  }

  /** Why the open scan has no estimates; empty if it has, or until one was asked for. */
  Optional<Notice> whyNot() {
    return Optional.ofNullable(model.scans().scan().get())
        .map(this::of)
        .flatMap(LazyEstimator::whyNot);
  }
}
