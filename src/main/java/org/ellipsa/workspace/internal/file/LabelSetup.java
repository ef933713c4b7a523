package org.ellipsa.workspace.internal.file;

import java.nio.file.Path;
import org.ellipsa.space.Affine;
import org.jspecify.annotations.Nullable;

/**
 * A label image.
 *
 * @param names its look-up table; null if it has none
 * @param transform from the scan's scanner positions to the image's; null to go by its header
 */
public record LabelSetup(
    Path file, @Nullable Path names, boolean outlined, @Nullable Affine transform) {

  public LabelSetup withNames(Path table) {
    return new LabelSetup(file, table, outlined, transform);
  }

  public LabelSetup withOutline(boolean drawn) {
    return new LabelSetup(file, names, drawn, transform);
  }

  public LabelSetup withTransform(@Nullable Affine other) {
    return new LabelSetup(file, names, outlined, other);
  }
}
