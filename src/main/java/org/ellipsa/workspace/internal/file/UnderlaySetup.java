package org.ellipsa.workspace.internal.file;

import java.nio.file.Path;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.space.Affine;
import org.jspecify.annotations.Nullable;

/**
 * The image of the anatomy under the tensors.
 *
 * @param series which one, if the file is a DICOM folder
 * @param low the value that is black
 * @param high the value that is white
 * @param outlined whether its outline is drawn over the tensors, in the place of its greys
 * @param transform from the scan's scanner positions to the image's; null to go by its header
 */
public record UnderlaySetup(
    Path file,
    @Nullable String series,
    double low,
    double high,
    double opacity,
    boolean outlined,
    @Nullable Affine transform) {

  public UnderlaySetup {
    Underlay.checkWindow(low, high);
    Underlay.checkOpacity(opacity);
  }

  public UnderlaySetup withWindow(double black, double white) {
    return new UnderlaySetup(file, series, black, white, opacity, outlined, transform);
  }

  public UnderlaySetup withOpacity(double share) {
    return new UnderlaySetup(file, series, low, high, share, outlined, transform);
  }

  public UnderlaySetup withOutline(boolean drawn) {
    return new UnderlaySetup(file, series, low, high, opacity, drawn, transform);
  }

  public UnderlaySetup withTransform(@Nullable Affine other) {
    return new UnderlaySetup(file, series, low, high, opacity, outlined, other);
  }
}
