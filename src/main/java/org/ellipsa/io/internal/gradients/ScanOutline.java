package org.ellipsa.io.internal.gradients;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.Header;

/**
 * What an image's header and the files beside it say, for telling scans from other images without
 * reading a voxel.
 *
 * @param table the files that a fit would use, even if they are only half of FSL's pair
 * @param bValues as the table lists them, however many; none if there are none that can be read
 * @param problem why a fit would be refused, as far as can be told without the voxels
 */
public record ScanOutline(
    int volumes,
    Optional<GradientFiles> table,
    List<Double> bValues,
    Optional<FileException> problem) {

  /** Fails only if the header cannot be read, or the choice of table is ambiguous. */
  public static ScanOutline of(Path image, ReadOptions options) throws FileException {
    return of(image, ImageFiles.header(image), options);
  }

  public static ScanOutline of(Path image, Header header, ReadOptions options)
      throws FileException {
    Optional<GradientFiles> table = new GradientSearch(image, header, options).find();
    List<Double> bValues = List.of();
    Optional<FileException> problem = Optional.empty();
    try {
      if (table.isPresent()) {
        bValues = Arrays.stream(bValues(image, header, table.get())).boxed().toList();
      }
      ListedTable.of(image, header, options);
    } catch (FileException e) {
      problem = Optional.of(e);
    }
    return new ScanOutline(header.storage().volumes(), table, bValues, problem);
  }

  private static double[] bValues(Path image, Header header, GradientFiles table)
      throws FileException {
    Path bval = table.bval();
    Path grad = table.grad();
    if (bval != null || table.bvec() != null) {
      return bval == null ? new double[0] : TableText.bValues(bval);
    }
    double[][] rows = grad == null ? TableText.rows(image, header) : TableText.rows(grad);
    return Arrays.stream(rows).mapToDouble(row -> row[3]).toArray();
  }
}
