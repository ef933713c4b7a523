package org.ellipsa.io.internal.dicom;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/** The diffusion series of a scanner's folder, converted. Closing it removes the images. */
public final class DicomFolder implements AutoCloseable {
  private final Path named;
  private final Workspace workspace;
  private final List<ConvertedSeries> converted = new ArrayList<>();
  private boolean gaps;

  private DicomFolder(Path named, Workspace workspace) {
    this.named = named;
    this.workspace = workspace;
  }

  /**
   * The series to choose from, by their numbers; none if the folder holds only other kinds of scan.
   *
   * @param named a folder, or a DICOM file that stands for its folder
   */
  public static List<DicomSeries> list(Path named, Progress progress) throws FileException {
    try (DicomFolder folder = convert(named, progress)) {
      return folder.offered().stream().map(ConvertedSeries::series).toList();
    }
  }

  /** Runs dcm2niix on a folder, or on the folder of a DICOM file. */
  public static DicomFolder convert(Path named, Progress progress) throws FileException {
    Dcm2niix converter = Dcm2niix.find(named);
    DicomFolder folder = null;
    boolean done = false;
    try {
      folder = new DicomFolder(named, Workspace.create());
      folder.fill(converter, progress);
      done = true;
      return folder;
    } catch (FileException e) {
      throw folder == null ? e : folder.reworded(e);
    } catch (IOException e) {
      FileException refusal =
          new FileException(
              named,
              "could not be converted with "
                  + converter.program()
                  + "; check that this program runs, and that TMPDIR names a folder with room.");
      refusal.initCause(e);
      throw refusal;
    } finally {
      if (!done && folder != null) {
        folder.close();
      }
    }
  }

  /** The series with this id, or else the only usable one. */
  public ConvertedSeries choose(@Nullable String id) throws FileException {
    if (converted.isEmpty()) {
      throw new FileException(
          named,
          "holds no diffusion series with gradient directions; export the original diffusion"
              + " images, not only the scanner's maps.");
    }
    List<ConvertedSeries> fitting =
        id == null
            ? offered().stream().filter(each -> each.series().isUsable()).toList()
            : converted.stream().filter(each -> each.series().id().equals(id)).toList();
    if (fitting.size() > 1) {
      String cause = "holds " + fitting.size() + " diffusion series; ";
      FileException refusal =
          new FileException(named, cause + "choose one with --series: " + labels(fitting));
      refusal.initCause(new SeveralSeries(fitting.stream().map(ConvertedSeries::series).toList()));
      throw refusal;
    }
    if (fitting.isEmpty() && id != null) {
      throw new FileException(
          named, "has no diffusion series " + id + "; choose one of these: " + labels(offered()));
    }
    ConvertedSeries chosen = fitting.isEmpty() ? offered().get(0) : fitting.get(0);
    String problem = chosen.series().problem();
    if (problem != null) {
      throw FileErrors.because(
          named,
          "gives no tensors from series " + chosen.series().id(),
          problem.replaceFirst("\\.$", "; check that the whole series was exported."));
    }
    return chosen;
  }

  /** Sentences on what may be wrong with the conversion. */
  public List<String> warnings() {
    return gaps
        ? List.of(
            "dcm2niix found DICOM files missing or damaged, so a series may be incomplete; export"
                + " the folder again if images or slices are lacking.")
        : List.of();
  }

  /**
   * Sentences on the diffusion series that were not to be had, lest the user wanted one of them.
   */
  public List<String> notices() {
    return offered().stream()
        .map(ConvertedSeries::series)
        .filter(series -> series.weighted() && !series.isUsable())
        .map(series -> "DICOM series " + series.id() + " gives no tensors. " + series.problem())
        .toList();
  }

  /** A refusal of a converted file, said of the folder, since the user never sees that file. */
  public FileException reworded(FileException refusal) {
    String temporary = Pattern.quote(workspace.resolve("out").toString()) + ".([^\\s.]+)\\S* ";
    String message = String.valueOf(refusal.getMessage());
    if (!Pattern.compile(temporary).matcher(message).lookingAt()) {
      return refusal;
    }
    FileException worded =
        new FileException(named, message.replaceFirst(temporary, "(series $1) "));
    worded.initCause(refusal);
    return worded;
  }

  @Override
  public void close() {
    workspace.close();
  }

  private void fill(Dcm2niix converter, Progress progress) throws IOException {
    DicomFiles files = DicomFiles.of(named);
    List<Path> members = files.all();
    gaps = !converter.convert(files, members, workspace, progress);
    PatientWords patient = new PatientWords(members);
    for (Path file : ImagePaths.list(workspace.output())) {
      if (ImagePaths.hasExtension(file, ".nii")) {
        ConvertedSeries.of(file, patient).ifPresent(converted::add);
      }
    }
    converted.sort(Comparator.comparingLong(ConvertedSeries::number));
    if (gaps && converted.isEmpty()) {
      throw new FileException(
          named,
          "holds DICOM files that dcm2niix could not convert, and no whole diffusion series;"
              + " export it again, or try a newer dcm2niix.");
    }
  }

  /** A derived series counts only if no original will do: some scanners mark every series so. */
  private List<ConvertedSeries> offered() {
    boolean original =
        converted.stream().anyMatch(each -> !each.derived() && each.series().isUsable());
    return converted.stream().filter(each -> !(original && each.derived())).toList();
  }

  private static String labels(List<ConvertedSeries> all) {
    return all.stream().map(each -> each.series().label()).collect(joining("; ", "", "."));
  }
}
