package org.ellipsa.workspace.internal.file;

import java.util.ArrayList;
import org.ellipsa.io.FileException;
import org.ellipsa.workspace.internal.table.LazyEstimator;
import java.util.List;
import org.ellipsa.volume.Progress;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.filter.Settings;
import org.ellipsa.workspace.internal.table.StructureTable;
import org.ellipsa.volume.Workers;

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
    LazyEstimator ofCorrected = new LazyEstimator(corrected);
    List<Result> panes = new ArrayList<>();
    List<StructureTable.Tensors> tensors = new ArrayList<>();
    for (PaneSetup pane : whole.panes()) {
      Result source = pane.uncorrected() ? plain : corrected;
      Settings settings = pane.settings();
      double share = (FILTERING - OPENING) / whole.panes().size();
      double start = OPENING + share * panes.size();
      Result filtered = settings == null ? source : source.filter(settings, progress.stage(start, start + share));
      Result shown = setup.withinBrain() && source.brain().isPresent() ? filtered.withinBrain() : filtered;
      panes.add(shown);
      tensors.add(new StructureTable.Tensors(shown.field(), pane.uncorrected() ? new LazyEstimator(plain) : ofCorrected));
    }
    return new WorkspaceResults(
        corrected, List.copyOf(panes), StructureTable.of(whole.structures(), tensors, workers, progress.stage(FILTERING, 1)));
  }

}
