package org.ellipsa.workspace.internal.file;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.table.LazyEstimator;
import org.ellipsa.workspace.internal.table.StructureTable;

/**
 * A workspace's numbers, worked out as the window does.
 *
 * @param corrected the scan's fit with its corrections
 * @param panes what each pane holds, from left to right
 */
public record WorkspaceResults(Result corrected, List<Result> panes, StructureTable table) {
  private static final double OPENING = 0.5;
  private static final double FILTERING = 0.8;

  /** Opens the scan, corrects, filters, tracks and measures. It does not check the checksums. */
  public static WorkspaceResults of(Workspace workspace, Workers workers, Progress progress)
      throws FileException {
    Workspace whole = workspace.withBundlesRead();
    ScanSetup setup = whole.scan();
    Scan scan = Scan.inspect(setup.request(), workers, progress.stage(0, OPENING / 4));
    Progress quiet = any -> progress.report(OPENING);
    Result corrected =
        scan.correct(setup.corrections(), progress.stage(OPENING / 4, OPENING)).fit(quiet);
    boolean anyPlain = whole.panes().stream().anyMatch(PaneSetup::uncorrected);
    Result plain = anyPlain ? scan.fit(quiet) : corrected;
    List<Result> panes = new ArrayList<>();
    for (PaneSetup pane : whole.panes()) {
      Result source = pane.uncorrected() ? plain : corrected;
      Settings settings = pane.settings();
      double share = (FILTERING - OPENING) / whole.panes().size();
      double start = OPENING + share * panes.size();
      panes.add(
          settings == null
              ? source
              : source.filter(settings, progress.stage(start, start + share)));
    }
    return of(whole, corrected, panes, progress.stage(FILTERING, 1));
  }

  /**
   * Tracks and measures in panes that have been filtered already.
   *
   * @param workspace whose bundles have been read
   * @param panes with all their tissue
   */
  public static WorkspaceResults of(
      Workspace workspace, Result corrected, List<Result> panes, Progress progress) {
    LazyEstimator ofCorrected = new LazyEstimator(corrected);
    List<Result> shown =
        panes.stream()
            .map(
                pane ->
                    workspace.scan().withinBrain() && pane.brain().isPresent()
                        ? pane.withinBrain()
                        : pane)
            .toList();
    List<StructureTable.Tensors> tensors =
        shown.stream()
            .map(
                pane ->
                    new StructureTable.Tensors(
                        pane.field(),
                        ofCorrected.isFor(pane) ? ofCorrected : new LazyEstimator(pane)))
            .toList();
    return new WorkspaceResults(
        corrected,
        shown,
        StructureTable.of(workspace.structures(), tensors, corrected.scan().workers(), progress));
  }
}
