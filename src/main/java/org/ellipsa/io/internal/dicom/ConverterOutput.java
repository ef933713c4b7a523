package org.ellipsa.io.internal.dicom;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.ConvertedSeries.Kind;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.io.internal.text.TextFile;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * Tells what dcm2niix made of a series, and holds that against the series' headers.
 *
 * @param owner the start of its line in a list, as in "patient 2, "
 */
record ConverterOutput(CheckedSeries checked, String owner) {
  /** Parts of a split series that have a table but are not its magnitude, and Philips's copy. */
  private static final Pattern BY_PRODUCT =
      Pattern.compile(".*_(ph|phMag|real|imaginary|ADC)[a-z]?(_.*)?");

  private static final Set<String> MAPS =
      Set.of("ADC", "EADC", "EXP", "FA", "COLFA", "TENSOR", "TENSOR_B0", "TRACEW");

  private static final Set<String> NOT_BASELINES =
      Set.of("DERIVED", "PHASE", "P", "ASL", "PERFUSION", "FMRI");

  private static final String NO_TABLE =
      "dcm2niix finds no gradient directions in it; give them with --bval and --bvec.";

  /**
   * One of the images.
   *
   * @param complained whether dcm2niix spoke of missing or damaged files
   */
  ConvertedSeries of(Path image, boolean complained) throws FileException {
    String id = ImageNames.stem(image);
    Header header = ImageFiles.header(image);
    int volumes = header.storage().volumes();
    if (volumes > 1 && checked.slices() > 1 && header.grid().size(2) != checked.slices()) {
      return failed(
          image,
          "dcm2niix made images of %s slices where the headers give %s; try a newer dcm2niix."
              .formatted(header.grid().size(2), checked.slices()));
    }
    List<Notice> notices = new ArrayList<>(checked.notices());
    if (complained && notices.stream().noneMatch(Notice::isWarning)) {
      notices.add(
          DicomNotice.DICOM_FILES_MISSING.of(
              "dcm2niix found files missing or damaged", CheckedSeries.EXPORT_AGAIN));
    }
    Path jsonFile = image.resolveSibling(id + ".json");
    JsonObject json = Files.exists(jsonFile) ? Json.read(jsonFile, "a sidecar") : new JsonObject();
    List<String> type = Json.texts(json, "ImageType");
    boolean byProduct =
        BY_PRODUCT.matcher(id).matches() || type.contains("PHASE") || type.contains("P");
    Path bval = image.resolveSibling(id + ".bval");
    String size = ", " + header.grid() + " voxels";
    if (!Files.exists(bval) || byProduct) {
      boolean weighted =
          checked.largestB() > 0 && checked.images() > TensorField.COMPONENTS && !isMap(type);
      Kind own = isBaselines(volumes) ? Kind.UNWEIGHTED : Kind.OTHER;
      Kind kind = byProduct ? Kind.OTHER : weighted ? Kind.DIFFUSION : own;
      DicomSeries series = series(id, images(volumes) + size, weighted, NO_TABLE);
      return new ConvertedSeries(checked, image, series, kind, null, notices);
    }
    Optional<GradientTable> table =
        table(bval, image.resolveSibling(id + ".bvec")).filter(rows -> rows.size() == volumes);
    String problem =
        table.isEmpty()
            ? "Some of its gradient directions are missing or damaged; export it again."
            : table.get().whyNoTensor().map(ConverterOutput::withRemedy).orElse(null);
    boolean weighted =
        table.isEmpty() || IntStream.range(0, volumes).anyMatch(i -> !table.get().isUnweighted(i));
    double largestB = Arrays.stream(rows(bval).get(0)).max().orElse(0);
    DicomSeries series = series(id, images(volumes) + upTo(largestB) + size, weighted, problem);
    Kind kind = weighted ? Kind.DIFFUSION : Kind.UNWEIGHTED;
    boolean map = problem != null && isMap(type);
    return new ConvertedSeries(checked, image, series, map ? Kind.OTHER : kind, null, notices);
  }

  /** A series that has no image, judged by its headers alone. */
  ConvertedSeries failed(Path image, String problem) {
    List<String> type = checked.first().imageType();
    boolean many = checked.images() > TensorField.COMPONENTS;
    boolean weighted = checked.largestB() > 0 || (many && type.contains("DIFFUSION"));
    Kind kind = isBaselines(checked.images()) ? Kind.UNWEIGHTED : Kind.OTHER;
    if (weighted) {
      kind = (isMap(type) && !many) || type.contains("P") ? Kind.OTHER : Kind.DIFFUSION;
    }
    String contents = checked.all().size() + " files" + (weighted ? upTo(checked.largestB()) : "");
    DicomSeries series = series(ImageNames.stem(image), contents, weighted, problem);
    return new ConvertedSeries(checked, image, series, kind, problem, List.of());
  }

  /** A series of one image that has not been converted. */
  DicomSeries anatomy(String id) {
    return series(id, checked.first().size() + "×" + checked.slices() + " voxels", false, NO_TABLE);
  }

  /** Without a table, more images than these may be a diffusion series that has lost its own. */
  private boolean isBaselines(int volumes) {
    DicomHeader first = checked.first();
    return first.isEchoPlanar()
        && first.mayBeSpinEcho()
        && volumes <= TensorField.COMPONENTS
        && checked.largestB() == 0
        && first.imageType().stream().noneMatch(NOT_BASELINES::contains)
        && !first.identity().description().toLowerCase(Locale.ROOT).endsWith("sbref");
  }

  private DicomSeries series(
      String id, String contents, boolean weighted, @Nullable String problem) {
    String description = checked.first().identity().description();
    return new DicomSeries(id, description, owner + contents, weighted, problem);
  }

  private static String withRemedy(String sentence) {
    return sentence.replaceFirst("\\.$", "; check that the whole series was exported.");
  }

  private static String images(int count) {
    return count == 1 ? "1 image" : count + " images";
  }

  private static String upTo(double b) {
    return " up to b = " + Math.round(b);
  }

  private static boolean isMap(List<String> imageType) {
    return imageType.contains("DERIVED") || imageType.stream().anyMatch(MAPS::contains);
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
