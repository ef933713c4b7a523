package org.ellipsa.io.internal.dicom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;

/**
 * The series of a folder in a temporary one. Each is converted by itself, so that dcm2niix cannot
 * mix them, and only once it is wanted.
 */
final class Conversion implements AutoCloseable {
  /** In bytes: headers, tables and the log. */
  private static final double SMALL_FILES = 1 << 20;

  private static final int NIFTI_HEADER = 352;

  private final FolderIndex index;
  private final Dcm2niix converter;
  private final ScratchFolder scratch;
  private final Map<String, List<ConvertedSeries>> done = new ConcurrentHashMap<>();

  private Conversion(FolderIndex index, Dcm2niix converter, ScratchFolder scratch) {
    this.index = index;
    this.converter = converter;
    this.scratch = scratch;
  }

  /** Reads the headers, and converts nothing yet. */
  static Conversion of(Path named, List<Path> files, Progress progress) throws FileException {
    Dcm2niix converter = Dcm2niix.find(named);
    FolderIndex index = FolderIndex.of(files, progress);
    try {
      return new Conversion(index, converter, ScratchFolder.create());
    } catch (IOException e) {
      throw noRoom(named, e);
    }
  }

  FolderIndex index() {
    return index;
  }

  Path folder() {
    return scratch.path();
  }

  /** The images of one series: several where dcm2niix splits it, as by echo. */
  synchronized List<ConvertedSeries> images(Path named, String id, Progress progress)
      throws FileException {
    List<ConvertedSeries> images = done.get(id);
    if (images == null) {
      try {
        images = convert(named, id, progress);
      } catch (FileException e) {
        throw e;
      } catch (IOException e) {
        throw noRoom(named, e);
      }
      done.put(id, images);
    }
    return images;
  }

  @Override
  public void close() {
    scratch.close();
  }

  private List<ConvertedSeries> convert(Path named, String id, Progress progress)
      throws IOException {
    CheckedSeries series = Objects.requireNonNull(index.series().get(id));
    ConverterOutput output = new ConverterOutput(series, index.ownerOf(series));
    Path out = folder().resolve(id);
    Path absent = out.resolve(id + ".nii");
    String problem = series.problem();
    if (problem != null) {
      return List.of(output.failed(absent, problem));
    }
    Path in = emptied(folder().resolve("in"));
    Staging.fill(in, series);
    boolean clean = converter.convert(named, in, emptied(out), id, scratch, progress);
    List<Path> images =
        ImagePaths.entries(out).stream()
            .filter(file -> ImagePaths.hasExtension(file, ".nii"))
            .toList();
    double bytes = series.files().stream().mapToDouble(DicomHeader::pixelBytes).sum();
    double wanted = SMALL_FILES + (images.isEmpty() ? bytes : 0);
    if (!images.stream().allMatch(Conversion::isWhole)
        || ((images.isEmpty() || !clean) && !scratch.hasRoomFor(wanted))) {
      throw noRoom(named, new IOException("dcm2niix could not write series " + id));
    }
    ScratchFolder.delete(in);
    if (images.isEmpty()) {
      String unknown = "dcm2niix could not convert it; export it again, or try a newer dcm2niix.";
      return List.of(output.failed(absent, series.compression().orElse(unknown)));
    }
    List<ConvertedSeries> converted = new ArrayList<>();
    for (Path image : images) {
      converted.add(checked(output, image, !clean));
    }
    return converted;
  }

  /** dcm2niix leaves out the files that it cannot unpack, and converts the rest. */
  private static ConvertedSeries checked(ConverterOutput output, Path image, boolean complained) {
    try {
      String compression = complained ? output.checked().compression().orElse(null) : null;
      return compression == null ? output.of(image, complained) : output.failed(image, compression);
    } catch (FileException unreadable) {
      return output.failed(image, "dcm2niix made no usable image of it; export it again.");
    }
  }

  /** dcm2niix does not notice that a disk or a quota is full. */
  private static boolean isWhole(Path image) {
    long length = image.toFile().length();
    try {
      return length >= NIFTI_HEADER + ImageFiles.header(image).storage().bytes();
    } catch (FileException unreadable) {
      return length > NIFTI_HEADER;
    }
  }

  private static Path emptied(Path folder) throws IOException {
    if (Files.exists(folder)) {
      ScratchFolder.delete(folder);
    }
    return Files.createDirectories(folder);
  }

  private static FileException noRoom(Path named, IOException cause) {
    FileException refusal =
        new FileException(
            named,
            "could not be converted, since the temporary folder "
                + ScratchFolder.parent()
                + " is full or cannot be written; make room there, or set TMPDIR to another.");
    refusal.initCause(cause);
    return refusal;
  }
}
