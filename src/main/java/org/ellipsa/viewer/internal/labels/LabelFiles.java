package org.ellipsa.viewer.internal.labels;

import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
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

  /** Gives each voxel of some tissue the label that the transform puts there. */
  Parcellation on(Mask tissue) throws FileException {
    Affine transform = setup.transform();
    return (transform == null ? image : image.moved(transform)).on(tissue);
  }

  InputFiles inputs() {
    return InputFiles.none()
        .andImage(setup.file(), "the label image")
        .and(setup.names(), "the look-up table");
  }
}
