package org.ellipsa.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.io.FileException;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.study.internal.discovery.Companions;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.report.Escapes;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * The regions that a study measures.
 *
 * @param shared the label image of all scans, unless each has its {@code own}
 * @param names a look-up table
 */
record Labels(@Nullable Path shared, @Nullable Companions own, @Nullable Path names) {
  /** One scan's rows of the study's table, and what may be wrong with them. */
  record Measured(String rows, List<String> warnings) {}

  Path imageOf(Path scan) throws FileException {
    return own == null ? Objects.requireNonNull(shared) : own.of(scan);
  }

  /** Whether a file is named like the scans' own label images. */
  boolean matches(Path file) {
    return own != null && own.pattern().matches(file);
  }

  /** Changes whenever a scan's labels or their names do. */
  String checksum(StudyInput scan) throws FileException {
    return TensorReader.checksum(imageOf(scan.file()))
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
        LabelImage.read(imageOf(scan.file()), Progress.NONE).on(original.foreground());
    RegionCsv.Source before = new RegionCsv.Source(scan.name(), "Original", "Not filtered");
    RegionCsv.Source after =
        new RegionCsv.Source(
            scan.name(), result.settings().method().title(), Escapes.values(result.settings()));
    return new Measured(
        RegionCsv.labelLines(before, regions.measure(original, table))
            + RegionCsv.labelLines(after, regions.measure(result.field(), table)),
        regions.warnings(table));
  }
}
