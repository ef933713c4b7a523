package org.ellipsa.io.internal.load;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.ellipsa.io.Contents;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.gradients.Claim;
import org.ellipsa.io.internal.gradients.GradientFiles;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.gradients.ScanOutline;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.result.StoredSidecar;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Brings a file into memory, and decides by its content what kind of image it is. */
public final class InputLoader {
  private final Path file;
  private final ReadOptions options;

  private @Nullable RawImage image;
  private String checksum = "";

  private InputLoader(Path file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  public static LoadedFile load(Path named, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    if (isDicom(named)) {
      return DicomInput.load(named, options, workers, progress);
    }
    if (options.series() != null && Files.exists(named)) {
      throw new FileException(named, "is not DICOM, so it has no series; leave out --series.");
    }
    return new InputLoader(resolve(named), options).load(workers, progress);
  }

  /**
   * Loads one of several series, which need not give a tensor by itself. Without a table, it is
   * taken for b = 0 images.
   *
   * @param whole whether all its images are needed, and not only those at b = 0
   */
  public static LoadedSeries loadSeries(
      Path named, ReadOptions options, boolean whole, Workers workers) throws FileException {
    if (isDicom(named)) {
      return DicomInput.loadSeries(named, options, whole, workers);
    }
    InputLoader loader = new InputLoader(named, options);
    RawImage raw = loader.readAndSum(Optional.empty(), workers, Progress.NONE);
    return SeriesLoader.partial(named, raw, options, whole, loader.checksum);
  }

  /** Whether a name stands for DICOM files. A folder with a dtifit result stands for that. */
  public static boolean isDicom(Path named) throws FileException {
    boolean other =
        Files.isDirectory(named)
            ? !dtifitResults(named).isEmpty()
            : !ImageNames.extension(named).isEmpty();
    return !other && DicomFiles.isDicom(named);
  }

  /** What a file holds, without reading its voxels. DICOM is taken for diffusion images. */
  public static Contents contents(Path file) throws FileException {
    if (EigenSet.of(file).isPresent()) {
      return Contents.EIGEN_SET;
    }
    if (isDicom(file)) {
      return Contents.DIFFUSION_IMAGES;
    }
    Header header = ImageFiles.header(file);
    int volumes = header.storage().volumes();
    if (volumes <= ValueLayout.SIX.count()) {
      return volumes == ValueLayout.SIX.count() ? Contents.TENSORS : Contents.OTHER;
    }
    if (GradientFiles.of(file, header, ReadOptions.automatic()).isPresent()) {
      return Contents.DIFFUSION_IMAGES;
    }
    return volumes <= ValueLayout.NINE.count() ? Contents.TENSORS : Contents.SERIES;
  }

  /** Every file that makes up an input. */
  public static List<Path> files(Path named) throws FileException {
    if (isDicom(named)) {
      return DicomFiles.of(named).all();
    }
    Path file = resolve(named);
    List<Path> files = new ArrayList<>();
    for (Path member : EigenSet.of(file).map(EigenSet::files).orElse(List.of(file))) {
      files.addAll(ImageFiles.files(member));
    }
    return files;
  }

  /** The file itself, or the one dtifit result in a folder. */
  private static Path resolve(Path named) throws FileException {
    if (!Files.isDirectory(named)) {
      return named;
    }
    List<Path> results = dtifitResults(named);
    if (results.size() != 1) {
      throw new FileException(
          named,
          "is a folder with "
              + (results.isEmpty()
                  ? "no DICOM files and no dtifit result"
                  : results.size() + " dtifit results")
              + "; give the name of an image.");
    }
    return results.get(0);
  }

  private static List<Path> dtifitResults(Path folder) throws FileException {
    List<Path> results = new ArrayList<>();
    for (Path file : ImagePaths.entries(folder)) {
      String stem = ImageNames.stem(file).toUpperCase(Locale.ROOT);
      if (!ImageNames.extension(file).isEmpty()
          && !ImagePaths.hasExtension(file, ".img", ".img.gz")
          && (stem.endsWith("_V1")
              ? EigenSet.of(file).isPresent()
              : stem.endsWith("_TENSOR") && EigenSet.of(firstVector(file)).isEmpty())) {
        results.add(file);
      }
    }
    return results;
  }

  private static Path firstVector(Path tensor) {
    String prefix = ImageNames.stem(tensor).replaceFirst("(?i)tensor$", "");
    return tensor.resolveSibling(prefix + "V1" + ImageNames.extension(tensor));
  }

  private LoadedFile load(Workers workers, Progress progress) throws FileException {
    Optional<EigenSet> set = EigenSet.of(file);
    ListedTable listed = set.isPresent() ? null : preflight();
    RawImage raw = readAndSum(set, workers, progress);
    Header header = raw.header();
    VoxelData samples = raw.samples();
    if (set.isPresent()) {
      return new LoadedTensors(origin(header, "dtifit's V1-3 and L1-3"), samples, null, null);
    }
    int count = samples.count();
    if (count < TensorField.COMPONENTS) {
      throw tooFewValues(count);
    }
    if (!holdsTensors(raw)) {
      return SeriesLoader.of(
          raw, listed != null ? listed : ListedTable.of(file, header, options), checksum);
    }
    ValueLayout layout = ValueLayout.of(count);
    clearNearZeros(samples.volumes(), layout, header.storage().quantum());
    return new LoadedTensors(
        origin(header, count + " values a voxel"),
        new VoxelData(layout.planes(samples.volumes())),
        samples,
        StoredSidecar.of(file, checksum).orElse(null));
  }

  static String format(String container, Header header, String content) {
    return container
        + ", "
        + header.storage().type().name().toLowerCase(Locale.ROOT)
        + ", "
        + content;
  }

  private Origin origin(Header header, String content) {
    return new Origin(
        file,
        ImagePaths.name(file),
        checksum,
        format(header.format(), header, content),
        header,
        Map.of(),
        null);
  }

  /**
   * Refuses from the header what would otherwise be refused after all the voxels had been read.
   *
   * @return the table, if the header alone shows that the file holds raw images
   */
  private @Nullable ListedTable preflight() throws FileException {
    Header header = ImageFiles.header(file);
    int volumes = header.storage().volumes();
    if (volumes <= TensorField.COMPONENTS) {
      ScanOutline outline = ScanOutline.of(file, header, options);
      // Too few for a tensor, but a table of their own shows them to be raw images.
      boolean raw =
          outline.bValues().size() == volumes
              && outline.table().filter(table -> table.claim() != Claim.FOLDER).isPresent();
      return raw ? ListedTable.of(file, header, options) : null;
    }
    return volumes > ValueLayout.NINE.count() ? ListedTable.of(file, header, options) : null;
  }

  /** The checksum takes about as long as unzipping, so it runs beside it. */
  private RawImage readAndSum(Optional<EigenSet> set, Workers workers, Progress progress)
      throws FileException {
    List<Path> files = files(file);
    AtomicReference<@Nullable FileException> failure = new AtomicReference<>();
    workers.forEach(
        2,
        task -> {
          try {
            if (task == 0) {
              image = set.isPresent() ? set.get().read(progress) : ImageFiles.read(file, progress);
            } else {
              checksum = Checksum.of(files, () -> failure.get() == null);
            }
          } catch (FileException e) {
            failure.compareAndSet(null, e);
          }
        });
    FileException thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
    return Objects.requireNonNull(image);
  }

  /** Seven to nine volumes may also be a minimal scan, whose signals are never negative. */
  private boolean holdsTensors(RawImage raw) throws FileException {
    float[][] volumes = raw.samples().volumes();
    if (GradientSearch.isNamed(options) || volumes.length > ValueLayout.NINE.count()) {
      return false;
    }
    return volumes.length == TensorField.COMPONENTS
        || (ValueLayout.of(volumes.length).fits(volumes)
            && (hasNegatives(volumes) || GradientFiles.of(file, raw.header(), options).isEmpty()));
  }

  private static boolean hasNegatives(float[][] volumes) {
    for (float[] volume : volumes) {
      for (float value : volume) {
        if (value < 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Scaled integers with an intercept store zero only to within a step. */
  private static void clearNearZeros(float[][] volumes, ValueLayout layout, double step) {
    int first = layout == ValueLayout.NINE ? 0 : volumes.length - TensorField.COMPONENTS;
    for (int voxel = 0; step > 0 && voxel < volumes[0].length; voxel++) {
      boolean zero = true;
      for (int volume = first; zero && volume < volumes.length; volume++) {
        zero = Math.abs(volumes[volume][voxel]) < 0.999 * step;
      }
      for (int volume = first; zero && volume < volumes.length; volume++) {
        volumes[volume][voxel] = 0;
      }
    }
  }

  private FileException tooFewValues(int count) {
    if (EigenSet.isMember(file)) {
      return new FileException(
          file,
          "is part of a dtifit result that lacks "
              + String.join(", ", EigenSet.missing(file))
              + "; put all six files together, or open the tensor image.");
    }
    return new FileException(
        file,
        (count == 1
                ? "has one value a voxel, like an FA map,"
                : "has " + count + " values a voxel,")
            + " and a tensor has six; open the tensor image or the diffusion-weighted images.");
  }
}
