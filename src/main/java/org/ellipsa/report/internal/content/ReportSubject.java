package org.ellipsa.report.internal.content;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.workspace.internal.file.LabelSetup;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceResults;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.ellipsa.workspace.internal.table.LazyEstimator;
import org.ellipsa.workspace.internal.table.StructureTable;
import org.jspecify.annotations.Nullable;

/**
 * What a report is about.
 *
 * @param panes the tensors that stand side by side
 * @param named the user's regions and bundles in each pane, which get pictures
 * @param listed the whole brain and any labels in each pane, which only get rows
 * @param notices about the labels
 */
public record ReportSubject(
    List<Result> panes, StructureTable named, StructureTable listed, List<Notice> notices) {
  private static final int GREY = 0xFF808080;

  /** A label image that has been placed on the scan, and its names. */
  public record Labelled(LabelImage image, LookUpTable names) {}

  /** A workspace, whose numbers have been worked out. */
  public static ReportSubject of(Workspace workspace, WorkspaceResults results, Progress progress)
      throws FileException {
    LabelSetup setup = workspace.labels();
    Labelled labels = null;
    if (setup != null) {
      LabelImage image = LabelImage.read(setup.file(), Progress.NONE);
      Path names = setup.names();
      Affine transform = setup.transform();
      labels =
          new Labelled(
              transform == null ? image : image.moved(transform),
              names == null ? LookUpTable.NONE : LookUpTable.read(names));
    }
    return of(results.panes(), results.table(), labels, progress);
  }

  /** Some panes of one scan, with bundles from files. */
  public static ReportSubject of(
      List<Result> panes, List<Path> bundles, @Nullable Labelled labels, Progress progress)
      throws FileException {
    Result main = panes.get(mainOf(panes));
    StructureSet set = StructureSet.EMPTY;
    for (Path file : bundles) {
      String name = ImagePaths.name(file).replaceFirst("\\.[^.]*$", "");
      set = set.with(set.create(name, ImportedBundle.read(file, main.field().foreground())));
    }
    return of(panes, table(set, panes, progress.stage(0, 0.5)), labels, progress.stage(0.5, 1));
  }

  private static ReportSubject of(
      List<Result> panes, StructureTable named, @Nullable Labelled labels, Progress progress)
      throws FileException {
    Result main = panes.get(mainOf(panes));
    Mask tissue = main.field().foreground();
    List<Structure> rows = new ArrayList<>();
    rows.add(
        new Structure(
            0,
            main.brain().isPresent() ? "Whole brain" : "All tissue",
            GREY,
            false,
            new DrawnRegion(Roi.of(main.brain().orElse(tissue)))));
    List<Notice> notices = List.of();
    if (labels != null) {
      Parcellation regions = labels.image.on(tissue);
      LookUpTable names = labels.names.or(labels.image.names());
      notices = regions.notices(names);
      regions
          .labels()
          .filter(label -> !regions.regionOf(label).isEmpty())
          .forEach(
              label -> {
                String name = names.nameOf(label);
                rows.add(
                    new Structure(
                        rows.size(),
                        name.isEmpty() ? "Label " + label : name,
                        GREY,
                        false,
                        new DrawnRegion(regions.regionOf(label))));
              });
    }
    return new ReportSubject(panes, named, table(new StructureSet(rows), panes, progress), notices);
  }

  /**
   * The place of the pane that the report speaks for: the first that is corrected and filtered, as
   * far as any is.
   */
  int main() {
    return mainOf(panes);
  }

  public Result result() {
    return panes.get(main());
  }

  /** A pane's name in a column or a legend. */
  String title(int pane) {
    String title = plainTitle(panes.get(pane));
    return panes.stream().map(ReportSubject::plainTitle).filter(title::equals).count() > 1
        ? title + " " + (pane + 1)
        : title;
  }

  private static String plainTitle(Result pane) {
    History history = pane.history();
    String method = history.label().method().replaceAll(" \\(.*?\\)", "");
    if (history.isUncorrected()) {
      return history.isFiltered() ? method + ", uncorrected" : "Uncorrected";
    }
    return history.isFiltered() || pane.scan().isUnchanged() ? method : "Corrected";
  }

  private static int mainOf(List<Result> panes) {
    Comparator<Integer> best =
        Comparator.<Integer, Boolean>comparing(pane -> panes.get(pane).history().isUncorrected())
            .thenComparing(pane -> panes.get(pane).filtering().isEmpty());
    return IntStream.range(0, panes.size()).boxed().min(best).orElseThrow();
  }

  private static StructureTable table(StructureSet set, List<Result> panes, Progress progress) {
    Map<Result, LazyEstimator> estimators = new HashMap<>();
    List<StructureTable.Tensors> tensors =
        panes.stream()
            .map(
                pane ->
                    new StructureTable.Tensors(
                        pane.field(),
                        estimators.computeIfAbsent(pane.original(), LazyEstimator::new)))
            .toList();
    return StructureTable.of(set, tensors, panes.get(0).scan().workers(), progress);
  }
}
