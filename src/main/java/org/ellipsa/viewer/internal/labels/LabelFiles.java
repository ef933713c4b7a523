package org.ellipsa.viewer.internal.labels;

import java.nio.file.Path;
import java.util.Objects;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.MeasureNotice;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.workspace.internal.file.LabelSetup;

/**
 * The labels that the user has opened, with their names.
 *
 * @param image as its header places it
 */
public record LabelFiles(LabelSetup setup, LabelImage image, LookUpTable names) {
  public static LabelFiles read(LabelSetup setup, Progress progress) throws FileException {
    Path table = setup.names();
    return new LabelFiles(
        setup,
        LabelImage.read(setup.file(), progress),
        table == null ? LookUpTable.NONE : LookUpTable.read(table));
  }

  LabelFiles with(LabelSetup other) {
    return new LabelFiles(other, image, names);
  }

  /** Those of the look-up table, or else those that the image brings. */
  LookUpTable allNames() {
    return names.or(image.names());
  }

  boolean isPlacedAndNamedAs(LabelFiles other) {
    return image.equals(other.image)
        && names.equals(other.names)
        && Objects.equals(setup.transform(), other.setup.transform());
  }

  /** Gives each voxel of some tissue the label that the transform puts there. */
  public Parcellation on(Mask tissue) throws FileException {
    Affine transform = setup.transform();
    try {
      return (transform == null ? image : image.moved(transform)).on(tissue);
    } catch (FileException e) {
      throw e.notice().map(notice -> new FileException(e.file(), forWindow(notice))).orElse(e);
    }
  }

  /** With the window's way to align labels in the place of the commands'. */
  static Notice forWindow(Notice notice) {
    return notice.is(MeasureNotice.LABELS_MISPLACED)
        ? notice.withRemedy("open the image that they were drawn on as the underlay, and align it")
        : notice;
  }

  InputFiles inputs() {
    return InputFiles.none()
        .andImage(setup.file(), "the label image")
        .and(setup.names(), "the look-up table");
  }
}
