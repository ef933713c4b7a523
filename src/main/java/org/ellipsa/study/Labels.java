package org.ellipsa.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.io.FileException;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.pipeline.internal.regions.LabelImage;
import org.ellipsa.pipeline.internal.regions.Parcellation;
import org.ellipsa.pipeline.internal.regions.RegionCsv;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.report.Escapes;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * The regions that a study measures.
 *
 * @param isNamedLike tells the label images among a study's files
 * @param names a look-up table
 */
record Labels(Finder image, Predicate<Path> isNamedLike, @Nullable Path names) {
  /** Finds the label image of a scan. */
  interface Finder {
    Path of(Path scan) throws FileException;
  }

  /** One scan's rows of the study's table, and what may be wrong with them. */
  record Measured(String rows, List<String> warnings) {}

  /** Changes whenever a scan's labels or their names do. */
  String checksum(StudyInput scan) throws FileException {
    return TensorReader.checksum(image.of(scan.file()))
        + (names == null ? "" : " " + Checksum.of(List.of(names)));
  }

  LookUpTable lookUpTable() throws FileException {
    return names == null ? LookUpTable.NONE : LookUpTable.read(names);
  }

  /** Each label before the filter, and then each after it. */
  Measured measure(StudyInput scan, TensorField original, FilterResult result)
      throws FileException {
    LookUpTable table = lookUpTable();
    Parcellation regions =
        LabelImage.read(image.of(scan.file()), Progress.NONE).on(original.foreground());
    RegionCsv.Source before = new RegionCsv.Source(scan.name(), "Original", "Not filtered");
    RegionCsv.Source after =
        new RegionCsv.Source(
            scan.name(), result.settings().method().title(), Escapes.settings(result.settings()));
    return new Measured(
        RegionCsv.labelLines(before, regions.measure(original, table))
            + RegionCsv.labelLines(after, regions.measure(result.field(), table)),
        regions.warnings(table));
  }
}
