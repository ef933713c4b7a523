package org.ellipsa.io.internal.dicom;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.io.internal.text.TextFile;

/**
 * A diffusion series as dcm2niix wrote it.
 *
 * @param derived whether the scanner marks it as computed from another series
 */
public record ConvertedSeries(Path image, DicomSeries series, boolean derived) {
  /** Parts of a split series that have a table but are not its magnitude, and Philips's copy. */
  private static final Pattern BY_PRODUCT =
      Pattern.compile(".*_(ph|phMag|real|imaginary|ADC)[a-z]?(_.*)?");

  private static final Set<String> MAPS =
      Set.of("ADC", "EADC", "EXP", "FA", "COLFA", "TENSOR", "TENSOR_B0", "TRACEW");

  /** Empty for an image with no gradient table, and for a map that the scanner computed. */
  static Optional<ConvertedSeries> of(Path image, PatientWords patient) throws FileException {
    String id = FileNames.stem(image);
    Path bval = image.resolveSibling(id + ".bval");
    if (!Files.exists(bval) || BY_PRODUCT.matcher(id).matches()) {
      return Optional.empty();
    }
    Path jsonFile = image.resolveSibling(id + ".json");
    JsonObject json = Files.exists(jsonFile) ? Json.read(jsonFile, "a sidecar") : new JsonObject();
    List<String> type = Json.texts(json, "ImageType");
    Header header = ImageFiles.header(image);
    Optional<GradientTable> table =
        table(bval, image.resolveSibling(id + ".bvec"))
            .filter(listed -> listed.size() == header.storage().volumes());
    String problem =
        table.isEmpty()
            ? "Some of its files or its gradient directions are missing or damaged."
            : table.get().whyNoTensor().orElse(null);
    boolean derived = type.contains("DERIVED");
    boolean phase = type.contains("PHASE") || type.contains("P");
    if (phase || (problem != null && (derived || isMap(type)))) {
      return Optional.empty();
    }
    double largestB = Arrays.stream(rows(bval).get(0)).max().orElse(0);
    String contents =
        header.storage().volumes()
            + " images up to b = "
            + Math.round(largestB)
            + ", "
            + header.grid()
            + " voxels";
    String description =
        patient.removedFrom(Json.text(json, "SeriesDescription")).replaceAll("\\p{C}", "?");
    boolean weighted =
        table.isEmpty()
            || IntStream.range(0, table.get().size()).anyMatch(i -> !table.get().isUnweighted(i));
    return Optional.of(
        new ConvertedSeries(
            image, new DicomSeries(id, description, contents, weighted, problem), derived));
  }

  /** The series' number, which its id starts with. */
  long number() {
    String digits = series.id().replaceFirst("(?s)^(\\d{0,18}).*", "$1");
    return digits.isEmpty() ? 0 : Long.parseLong(digits);
  }

  private static boolean isMap(List<String> imageType) {
    return imageType.stream().anyMatch(MAPS::contains);
  }

  private static Optional<GradientTable> table(Path bval, Path bvec) throws FileException {
    double[] b = rows(bval).get(0);
    List<double[]> axes = Files.exists(bvec) ? rows(bvec) : List.of();
    boolean whole =
        axes.size() == 3
            && axes.stream().allMatch(axis -> axis.length == b.length)
            && axes.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
            && Arrays.stream(b).allMatch(value -> value >= 0 && Double.isFinite(value));
    if (!whole) {
      return Optional.empty();
    }
    double[][] directions = new double[b.length][];
    Arrays.setAll(directions, i -> axes.stream().mapToDouble(axis -> axis[i]).toArray());
    return Optional.of(new GradientTable(b, directions));
  }

  private static List<double[]> rows(Path file) throws FileException {
    return NumberTable.rows(file, TextFile.read(file, "a gradient table"));
  }
}
