package org.ellipsa.measure;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * The regions of a label image on a scan's grid, as the command {@code regions} measures them.
 *
 * @param regions by label; one without tissue is empty
 * @param notices doubts about their place
 */
public record LabelledRegions(SortedMap<Integer, Roi> regions, List<Notice> notices) {
  /**
   * Gives each voxel of a field's foreground the label at its centre, placing the file by its
   * header.
   *
   * @throws FileException if it holds no labels, or none lies on the foreground
   */
  public static LabelledRegions read(Path file, TensorField field) throws FileException {
    Parcellation labels = LabelImage.read(file, Progress.NONE).on(field.foreground());
    SortedMap<Integer, Roi> regions = new TreeMap<>();
    labels.labels().forEach(label -> regions.put(label, labels.regionOf(label)));
    return new LabelledRegions(
        Collections.unmodifiableSortedMap(regions), List.copyOf(labels.notices(LookUpTable.NONE)));
  }
}
