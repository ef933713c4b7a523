package org.ellipsa.viewer.internal.anatomy;

import java.nio.file.Path;
import java.util.Objects;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.workspace.internal.file.UnderlaySetup;
import org.jspecify.annotations.Nullable;

/**
 * An image of the anatomy that has been read, and how it is shown.
 *
 * @param file as its header places it
 * @param automatic the same in its automatic window
 */
public record OpenUnderlay(UnderlaySetup setup, ScalarFile file, Underlay automatic) {
  private static final String ROLE = "an underlay";

  /** {@code series} is null unless the path is DICOM. */
  static OpenUnderlay read(Path path, @Nullable String series, Progress progress)
      throws FileException {
    ScalarFile file =
        series == null
            ? ScalarFile.read(path, ROLE, progress)
            : ScalarFile.readSeries(path, series, ROLE, progress);
    Underlay usual = Underlay.of(file.image());
    UnderlaySetup setup =
        new UnderlaySetup(
            path.toAbsolutePath(), series, usual.low(), usual.high(), usual.opacity(), false, null);
    return new OpenUnderlay(setup, file, usual);
  }

  public static OpenUnderlay read(UnderlaySetup setup, Progress progress) throws FileException {
    return read(setup.file(), setup.series(), progress).with(setup);
  }

  OpenUnderlay with(UnderlaySetup other) {
    return new OpenUnderlay(other, file, automatic);
  }

  /** The image where its transform puts it. */
  ScalarImage placed() {
    Affine transform = setup.transform();
    return transform == null ? file.image() : file.image().moved(transform);
  }

  boolean isPlacedAs(OpenUnderlay other) {
    return file.equals(other.file) && Objects.equals(setup.transform(), other.setup.transform());
  }

  String name() {
    return OpenScan.nameOf(setup.file())
        + (setup.series() == null ? "" : ", series " + setup.series());
  }
}
