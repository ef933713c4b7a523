package org.ellipsa.correct;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.register.internal.Matrix;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;

/** Two real scans of one head with opposite phase encoding: a folder of {@code pairs}, or DICOM. */
record RealPair(String name) {
  static final List<RealPair> ALL =
      List.of(new RealPair("pairs/siemens"), new RealPair("pairs/canon"), new RealPair("dicom"));

  private static final Workers WORKERS = Workers.available();

  /** The scan on one side, 0 or 1, as {@code --reversed} would name it. */
  String source(int side) {
    return isDicom()
        ? List.of("6", "9").get(side)
        : folder().resolve(List.of("first", "second").get(side) + ".nii.gz").toString();
  }

  ScanRequest request(int side) {
    return isDicom()
        ? ScanRequest.of(folder()).withOptions(ReadOptions.automatic().withSeries(source(side)))
        : ScanRequest.of(Path.of(source(side)));
  }

  Series series(int side) throws FileException {
    return series(request(side));
  }

  static Series series(ScanRequest request) throws FileException {
    ScanRequest alone = request.withCorrections(Corrections.NONE);
    return Scan.inspect(alone, WORKERS, Progress.NONE).series().get(0);
  }

  /** The inner brain: the folder's mask, or else the first scan's brain less two voxels. */
  Mask mask() throws FileException {
    if (!isDicom()) {
      ScalarImage image =
          ScalarFile.read(folder().resolve("mask.nii.gz"), "mask", Progress.NONE).image();
      return Mask.where(image.grid(), voxel -> image.value(voxel) > 0);
    }
    ScanRequest plain = request(0).withCorrections(Corrections.NONE);
    return eroded(eroded(Scan.open(plain, WORKERS, Progress.NONE).brain().orElseThrow()));
  }

  /**
   * The root mean square difference in mm from the scanner's own field map, if there is one, less a
   * second-order polynomial, since it was measured under another shim.
   */
  OptionalDouble fromFieldMap(float[] displacement) throws FileException {
    Path file = folder().resolve("fieldmap_mm.nii.gz");
    if (!Files.exists(file)) {
      return OptionalDouble.empty();
    }
    float[] map = ScalarFile.read(file, "field map", Progress.NONE).image().values();
    Mask mask = mask();
    int[] voxels = Arrays.stream(mask.voxels()).filter(voxel -> map[voxel] != 0).toArray();
    Matrix terms = Matrix.of(voxels.length, 10, (i, term) -> term(mask.grid(), voxels[i], term));
    Matrix difference =
        Matrix.of(voxels.length, 1, (i, j) -> displacement[voxels[i]] - map[voxels[i]]);
    Matrix inverse = terms.transposed().times(terms).dampedInverse(0);
    Matrix left =
        difference.minus(terms.times(inverse.times(terms.transposed().times(difference))));
    return OptionalDouble.of(Math.sqrt(left.dot(left) / voxels.length));
  }

  private static double term(Grid grid, int voxel, int term) {
    double product = 1;
    for (char axis :
        List.of("", "0", "1", "2", "00", "01", "02", "11", "12", "22").get(term).toCharArray()) {
      product *= 2.0 * grid.coordinate(voxel, axis - '0') / grid.size(axis - '0') - 1;
    }
    return product;
  }

  private static Mask eroded(Mask mask) {
    Grid grid = mask.grid();
    return Mask.where(
        grid,
        voxel -> {
          int x = grid.coordinate(voxel, 0);
          int y = grid.coordinate(voxel, 1);
          int z = grid.coordinate(voxel, 2);
          return mask.contains(x - 1, y, z)
              && mask.contains(x + 1, y, z)
              && mask.contains(x, y - 1, z)
              && mask.contains(x, y + 1, z)
              && mask.contains(x, y, z - 1)
              && mask.contains(x, y, z + 1);
        });
  }

  private boolean isDicom() {
    return name.equals("dicom");
  }

  private Path folder() {
    return TestData.path(name).toAbsolutePath();
  }
}
