package org.ellipsa.io.internal.scalar;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;

/**
 * A file whose voxels hold the numbers of regions. Zero and NaN are no region. A float cannot hold
 * every 32-bit label, so the images hold each label's rank among the file's, from 1.
 */
public final class LabelFile {
  private static final String ROLE = "a label image";

  /** Rounding misses a whole number by less, and interpolation by more. */
  private static final double TOLERANCE = 1e-3;

  /** From here on, neighbouring whole numbers are the same float. */
  private static final int LARGEST_FLOAT = 1 << 24;

  /** More than any atlas has. */
  private static final int MOST_LABELS = 1 << 20;

  private final Path path;
  private final LookUpTable names;
  private final List<Notice> notices;
  private final SortedMap<Integer, Integer> counts = new TreeMap<>();
  private final List<ScalarImage> layers = new ArrayList<>();

  /** The label at each voxel of one layer. */
  private interface Layer {
    int labelAt(int voxel) throws FileException;
  }

  private LabelFile(Path path, LookUpTable names, List<Notice> notices) {
    this.path = path;
    this.names = names;
    this.notices = notices;
  }

  /** Refuses an image that has no label, or a value that is not a whole number. */
  public static LabelFile read(Path path, Progress progress) throws FileException {
    if (ImagePaths.hasExtension(path, ".xml")) {
      throw new FileException(
          path,
          "only names an atlas's labels; give the atlas's image, and this as its look-up table.");
    }
    if (MghFile.recognises(path)) {
      MghFile file = MghFile.read(path, ROLE, progress);
      return new LabelFile(path, LookUpTable.NONE, List.of())
          .ranked(file.grid(), file.samples(), List.of(plain(path, file.samples(), 0)));
    }
    Header header = ImageFiles.header(path);
    SlicerSegments segments = SlicerSegments.of(path, header);
    if (segments.isEmpty()) {
      ScalarFile.checkSingle(path, ROLE, header.storage().volumes());
    }
    VoxelData samples = ImageFiles.read(path, progress).samples();
    List<Layer> layers =
        segments.isEmpty()
            ? List.of(plain(path, samples, header.storage().quantum()))
            : IntStream.range(0, samples.count())
                .<Layer>mapToObj(
                    layer -> voxel -> segments.labelOf(layer, samples.volumes()[layer][voxel]))
                .toList();
    return new LabelFile(path, segments.names(), header.notices())
        .ranked(header.grid(), samples, layers);
  }

  public Path path() {
    return path;
  }

  /** Ascending. */
  public int[] labels() {
    return counts.keySet().stream().mapToInt(label -> label).toArray();
  }

  /** Of each of the {@link #labels}, in mm³. */
  public double[] volumes() {
    double voxel = layers.get(0).space().voxelVolume();
    return counts.values().stream().mapToDouble(count -> count * voxel).toArray();
  }

  /**
   * Images on one grid, in which n stands for {@code labels()[n - 1]}. There are several only where
   * Slicer's segments overlap, and each label lies in one of them.
   */
  public List<ScalarImage> layers() {
    return List.copyOf(layers);
  }

  /** The names and colours that the file itself holds, if any. */
  public LookUpTable names() {
    return names;
  }

  /** Doubts about its place. */
  public List<Notice> notices() {
    return notices;
  }

  /** Both passes go by runs of one label, since an atlas has many millions of voxels. */
  private LabelFile ranked(Grid grid, VoxelData samples, List<Layer> sources) throws FileException {
    for (Layer layer : sources) {
      for (int first = 0, end = 1; first < grid.voxelCount(); first = end++) {
        int label = layer.labelAt(first);
        while (end < grid.voxelCount() && layer.labelAt(end) == label) {
          end++;
        }
        counts.merge(label, end - first, Integer::sum);
        if (counts.size() > MOST_LABELS) {
          throw new FileException(path, "has over " + MOST_LABELS + " values; give " + ROLE + ".");
        }
      }
    }
    counts.remove(0);
    if (counts.isEmpty()) {
      throw new FileException(path, "is zero everywhere; give an image with at least one label.");
    }
    int[] labels = labels();
    for (int layer = 0; layer < sources.size(); layer++) {
      float[] ranks = samples.volumes()[layer];
      for (int voxel = 0, last = 0, rank = 0; voxel < ranks.length; voxel++) {
        int label = sources.get(layer).labelAt(voxel);
        rank = label == last ? rank : Math.max(0, 1 + Arrays.binarySearch(labels, label));
        last = label;
        ranks[voxel] = rank;
      }
      layers.add(new ScalarImage(grid, ranks));
    }
    return this;
  }

  /**
   * One volume of labels.
   *
   * @param step between the values of scaled integers, which hold a label only to within half of it
   */
  private static Layer plain(Path path, VoxelData samples, double step) {
    double[][] exact = samples.exact();
    float[] rounded = samples.volumes()[0];
    IntToDoubleFunction values = exact == null ? voxel -> rounded[voxel] : voxel -> exact[0][voxel];
    double tolerance = TOLERANCE + (step < 1 ? step / 2 : 0);
    double largest = exact == null ? LARGEST_FLOAT - 1 : Integer.MAX_VALUE;
    return voxel -> {
      double value = values.applyAsDouble(voxel);
      double label = Math.rint(value);
      if (Double.isInfinite(value) || Math.abs(value - label) > tolerance) {
        throw new FileException(
            path,
            "holds values that are not whole numbers, such as "
                + (float) value
                + "; give a label image, and resample it only by nearest neighbour.");
      }
      if (Math.abs(label) > largest) {
        throw new FileException(
            path,
            "has labels above "
                + (long) largest
                + (exact == null
                    ? ", which its floating-point numbers cannot tell apart; give them smaller numbers, or export them as 32-bit integers."
                    : "; give them smaller numbers."));
      }
      return (int) label;
    };
  }
}
