package org.ellipsa.study;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.measure.RegionEstimator;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.internal.align.Aligned;
import org.ellipsa.scan.internal.align.Placement;
import org.ellipsa.study.internal.discovery.Companions;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The regions that a study measures.
 *
 * @param shared the label image of all scans, unless each has its {@code own}
 * @param names a look-up table
 */
record Labels(@Nullable Path shared, @Nullable Companions own, @Nullable Path names) {
  /** One scan's rows of the study's table, and what may be wrong with them. */
  record Measured(String rows, List<Notice> notices) {}

  Path imageOf(Path scan) throws FileException {
    return own == null ? Objects.requireNonNull(shared) : own.orAnatomical(scan);
  }

  Placement placementOf(StudyInput scan, LabelAlignment alignment) throws FileException {
    Path image = imageOf(scan.file());
    return alignment.of(
        scan, image, own != null && !image.startsWith(scan.file().resolveSibling("")));
  }

  /** Whether a file is named like the scans' own label images. */
  boolean matches(Path file) {
    return own != null && own.pattern().matches(file);
  }

  /** Changes whenever a scan's labels, their names or their placement do. */
  String checksum(StudyInput scan, LabelAlignment alignment) throws FileException {
    Placement placement = placementOf(scan, alignment);
    List<Path> placing =
        placement.addTo(InputFiles.none()).files().stream().filter(Files::isRegularFile).toList();
    String flags =
        placement.words().stream()
            .filter(word -> !Files.exists(Path.of(word)))
            .collect(joining(" "));
    return Checksum.of(InputLoader.files(imageOf(scan.file())))
        + (names == null ? "" : " " + Checksum.of(List.of(names)))
        + (flags.isEmpty() ? "" : " " + flags + " " + Checksum.of(placing));
  }

  LookUpTable lookUpTable() throws FileException {
    return names == null ? LookUpTable.NONE : LookUpTable.read(names);
  }

  /** Each label before the filter, with the estimates that raw images give, and then after it. */
  Measured measure(StudyInput scan, Result result, LabelAlignment alignment, Progress progress)
      throws FileException {
    LookUpTable table = lookUpTable();
    Result fit = result.original();
    LabelImage image = LabelImage.read(imageOf(scan.file()), Progress.NONE);
    Aligned aligned = placementOf(scan, alignment).find(image.image(), fit, progress.stage(0, 0.5));
    Parcellation regions = image.moved(aligned.transform()).on(result.field().foreground());
    List<Notice> notices = new ArrayList<>(aligned.notices());
    notices.addAll(regions.notices(table));
    List<RegionEstimate> estimates = List.of();
    Optional<Notice> obstacle = RegionEstimator.whyNot(fit);
    if (obstacle.isEmpty()) {
      estimates = regions.estimate(RegionEstimator.of(fit), progress.stage(0.5, 1));
      regions.floorNotice(estimates).ifPresent(notices::add);
    }
    obstacle.ifPresent(
        why ->
            notices.add(new Notice(why.code(), Notice.Severity.NOTE, why.finding(), why.remedy())));
    return new Measured(
        RegionCsv.labelLines(source(scan, fit), regions.measure(fit.field(), table), estimates)
            + RegionCsv.labelLines(
                source(scan, result), regions.measure(result.field(), table), List.of()),
        notices);
  }

  private static RegionCsv.Source source(StudyInput scan, Result result) {
    History.Label label = result.history().label();
    return new RegionCsv.Source(scan.name(), label.method(), label.settings());
  }
}
