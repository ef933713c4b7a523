package org.ellipsa.io.internal.gradients;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * A scan's table as its files list it, in their own axes. It has not yet been held against the
 * images.
 *
 * @param image what the user opened
 * @param name the table's place in a sentence
 * @param table with an entry for each image, or for all but the last few
 */
public record ListedTable(
    Path image, GradientFiles source, String name, GradientTable table, List<Notice> notices) {
  /** A scanner may append a trace image and an ADC map that its table does not list. */
  private static final int MOST_UNLISTED = 2;

  /** Finds and reads the table of an image, or says why there is none that can serve. */
  public static ListedTable of(Path image, Header header, ReadOptions options)
      throws FileException {
    ListedTable listed = partial(image, header, options);
    int volumes = header.storage().volumes();
    Optional<String> reason = listed.table.whyNoTensor();
    if (reason.isPresent()) {
      throw listed.table.size() < volumes
          ? listed.tooShortFor(volumes)
          : listed.unfit(crossed(listed.table).orElse(reason.get()));
    }
    return listed;
  }

  /** The same for one of several series, which need not give a tensor by itself. */
  public static ListedTable partial(Path image, Header header, ReadOptions options)
      throws FileException {
    int volumes = header.storage().volumes();
    GradientSearch search = new GradientSearch(image, header, options);
    GradientFiles source = search.find().orElse(null);
    if (source == null || !source.isWhole()) {
      throw missing(image, volumes, source);
    }
    List<Notice> notices = new ArrayList<>();
    double[][] rows = rows(image, header, source);
    GradientTable table;
    try {
      table = TableUnits.table(rows, notices);
    } catch (IllegalArgumentException e) {
      throw unfit(image, source.toString(), String.valueOf(e.getMessage()));
    }
    List<Path> rotated = search.rotatedDirections();
    if (options.bvec() == null
        && options.grad() == null
        && Collections.disjoint(rotated, source.files())) {
      for (Path file : rotated) {
        if (couldServe(file, rows)) {
          FileNotice kind =
              search.belongsToAnother(file)
                  ? FileNotice.OTHER_ROTATED_DIRECTIONS
                  : FileNotice.UNUSED_ROTATED_DIRECTIONS;
          notices.add(
              kind.of(
                  ImagePaths.name(file) + " holds rotated directions that were not used",
                  "if these images were corrected for motion with them, name that file with --bvec"));
        }
      }
    }
    return new ListedTable(image, source, source.toString(), table, notices);
  }

  /** The table of images that are all at b = 0. */
  public static ListedTable unweighted(Path image, int count) {
    return new ListedTable(
        image,
        GradientFiles.NONE,
        "no gradient table",
        new GradientTable(new double[count], new double[count][3]),
        List.of());
  }

  /** The same with some images at b = 0 before the others. */
  public ListedTable afterUnweighted(int count) {
    double[] bValues = new double[count + table.size()];
    double[][] directions = new double[bValues.length][3];
    for (int i = 0; i < table.size(); i++) {
      bValues[count + i] = table.bValue(i);
      directions[count + i] = table.direction(i);
    }
    return new ListedTable(image, source, name, new GradientTable(bValues, directions), notices);
  }

  /**
   * The same table, told of as that of a DICOM series, whose converted files the user never sees.
   */
  public ListedTable ofSeries(Path folder, String called) {
    return new ListedTable(folder, GradientFiles.NONE, called, table, notices);
  }

  /** The refusal of a scan whose images cannot give a tensor, for a reason that is a sentence. */
  public FileException unfit(String reason) {
    return unfit(image, name, reason);
  }

  /** The refusal of a scan with more images than the table lists. */
  public FileException tooShortFor(int volumes) {
    Path file = source.files().isEmpty() ? image : source.files().get(0);
    return miscounted(
        file, table.size(), source.bval() == null ? "directions" : "b-values", image, volumes);
  }

  private static double[][] rows(Path image, Header header, GradientFiles source)
      throws FileException {
    int volumes = header.storage().volumes();
    Path bval = source.bval();
    Path bvec = source.bvec();
    if (bval == null || bvec == null) {
      Path grad = source.grad();
      double[][] rows = grad == null ? TableText.rows(image, header) : TableText.rows(grad);
      if (!isEnough(rows.length, volumes)) {
        throw miscounted(grad == null ? image : grad, rows.length, "directions", image, volumes);
      }
      return rows;
    }
    double[] b = TableText.bValues(bval);
    if (!isEnough(b.length, volumes)) {
      throw miscounted(bval, b.length, "b-values", image, volumes);
    }
    double[][] rows = TableText.directions(bvec);
    if (rows.length != b.length) {
      throw rows.length == volumes
          ? miscounted(bval, b.length, "b-values", image, volumes)
          : miscounted(bvec, rows.length, "directions", image, volumes);
    }
    Arrays.setAll(rows, i -> new double[] {rows[i][0], rows[i][1], rows[i][2], b[i]});
    return rows;
  }

  /** A shift of the directions alone gives one to a baseline, and takes one from another image. */
  private static Optional<String> crossed(GradientTable table) {
    boolean directedBaseline =
        IntStream.range(0, table.size())
            .anyMatch(i -> table.bValue(i) == 0 && TableText.length(table.direction(i), 0) > 0);
    return IntStream.range(0, table.size())
        .filter(i -> directedBaseline && table.isTrace(i))
        .mapToObj(
            i ->
                "The directions seem out of step with the images, since image "
                    + (i + 1)
                    + " has none and a b = 0 image has one.")
        .findFirst();
  }

  private static boolean isEnough(int entries, int volumes) {
    return entries <= volumes && entries >= volumes - MOST_UNLISTED;
  }

  /** Whether a file holds as many directions as the table in use, and not the very same. */
  private static boolean couldServe(Path file, double[][] rows) {
    try {
      double[][] others = TableText.directions(file);
      return others.length == rows.length
          && IntStream.range(0, rows.length)
              .anyMatch(i -> !Arrays.equals(others[i], 0, 3, rows[i], 0, 3));
    } catch (FileException notDirections) {
      return false;
    }
  }

  private static FileException missing(Path image, int volumes, @Nullable GradientFiles half) {
    if (half == null) {
      return new FileException(
          image,
          FileNotice.NO_TABLE.of(
              "has "
                  + volumes
                  + " volumes that are not tensors, and no gradient table was found beside it",
              "name one with --bval and --bvec, or with --grad"));
    }
    return new FileException(
        image,
        FileNotice.NO_TABLE.of(
            "has "
                + half
                + " but no "
                + (half.bval() == null ? "b-values" : "directions")
                + " beside it",
            "name both files with --bval and --bvec"));
  }

  private static FileException miscounted(
      Path file, int entries, String kind, Path image, int volumes) {
    return new FileException(
        file,
        "lists %d %s, but %s has %d images; give the table that belongs to this scan."
            .formatted(entries, kind, ImagePaths.name(image), volumes));
  }

  private static FileException unfit(Path image, String table, String reason) {
    String remedy =
        reason.contains(";")
            ? reason
            : reason.replaceFirst("\\.$", "; check the table and the scan.");
    return FileErrors.because(image, "cannot be fitted with " + table, remedy);
  }
}
