package org.ellipsa.viewer.internal.labels;

import java.nio.file.Path;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.jspecify.annotations.Nullable;

/**
 * The labels that the user has opened, with their names.
 *
 * @param table the file of the names; null while there are none
 */
record LabelFiles(LabelImage image, LookUpTable names, @Nullable Path table) {
  InputFiles inputs() {
    return InputFiles.none()
        .andImage(image.path(), "the label image")
        .and(table, "the look-up table");
  }
}
