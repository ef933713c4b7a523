package org.ellipsa.io.internal.dicom;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.ConvertedSeries.Kind;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** The series of a scanner's folder, checked and converted. Closing it removes the images. */
public final class DicomFolder implements AutoCloseable {
  private static final double READING_HEADERS = 0.4;

  private final Path named;
  private final Lease lease;
  private final Conversion conversion;
  private final FolderIndex index;
  private final List<ConvertedSeries> converted = new ArrayList<>();

  /** While it is open, a folder is converted only once, however often it is read. */
  public static final class Lease implements AutoCloseable {
    private final SharedConversion shared;
    private final AtomicBoolean open = new AtomicBoolean(true);

    private Lease(Path named) {
      shared = SharedConversion.acquire(named);
    }

    @Override
    public void close() {
      if (open.getAndSet(false)) {
        shared.release();
      }
    }
  }

  private DicomFolder(Path named, Lease lease, Progress progress) throws FileException {
    this.named = named;
    this.lease = lease;
    conversion = lease.shared.current(named, progress.stage(0, READING_HEADERS));
    index = conversion.index();
    for (Map.Entry<String, CheckedSeries> each : index.series().entrySet()) {
      if (each.getValue().mayBeDiffusion()) {
        converted.addAll(
            conversion.images(named, each.getKey(), progress.stage(READING_HEADERS, 1)));
      }
    }
  }

  /** Takes a lease on any path. That costs nothing until the path is converted. */
  public static Lease keep(Path named) {
    return new Lease(named);
  }

  /**
   * Checks all series, and converts those that may be of diffusion.
   *
   * @param named a folder, a DICOM file that stands for its folder, or a PAR or REC file
   */
  public static DicomFolder convert(Path named, Progress progress) throws FileException {
    Lease lease = keep(named);
    DicomFolder folder = null;
    try {
      folder = new DicomFolder(named, lease, progress);
      return folder;
    } finally {
      if (folder == null) {
        lease.close();
      }
    }
  }

  public int patients() {
    return index.patients().size();
  }

  /**
   * The diffusion and b = 0 series, usable or not. A derived series counts only if no original will
   * do: some scanners mark every series so.
   *
   * @throws FileException if there is no diffusion series, and damage may be the reason
   */
  public List<ConvertedSeries> offered() throws FileException {
    List<ConvertedSeries> all = converted.stream().filter(s -> s.kind() != Kind.OTHER).toList();
    if (all.stream().noneMatch(each -> each.kind() == Kind.DIFFUSION)) {
      refuseDamage();
    }
    return all.stream()
        .filter(each -> !each.isDerived() || all.stream().noneMatch(s -> isOriginalOf(s, each)))
        .toList();
  }

  /**
   * The series with this id, or else the only usable one of the only patient.
   *
   * @param tableGiven whether the user gives the gradients, so that a series needs none of its own
   */
  public ConvertedSeries choose(@Nullable String id, boolean tableGiven) throws FileException {
    List<ConvertedSeries> choices = choices(id, tableGiven);
    List<ConvertedSeries> usable =
        choices.stream().filter(each -> serves(each, tableGiven)).toList();
    if (id == null && (usable.size() > 1 || (patients() > 1 && !usable.isEmpty()))) {
      String cause =
          patients() > 1
              ? "holds scans of " + patients() + " patients; give each a folder, or choose a series"
              : "holds " + usable.size() + " diffusion series; choose one";
      FileException refusal =
          new FileException(
              named, cause + " with --series: " + labels(patients() > 1 ? choices : usable));
      refusal.initCause(new SeveralSeries(usable.stream().map(ConvertedSeries::series).toList()));
      throw refusal;
    }
    if (usable.isEmpty()) {
      String whose = id == null && patients() > 1 ? "holds " + patients() + " patients, and " : "";
      throw refusal(whose + "gives no tensors from", choices.get(0));
    }
    return usable.get(0);
  }

  /** The other diffusion and b = 0 series of the same patient and study that have an image. */
  public List<ConvertedSeries> partnersOf(ConvertedSeries chosen) throws FileException {
    return others(chosen).stream().filter(each -> each.damage() == null).toList();
  }

  /** The series of a single image each, such as a T1. */
  public List<DicomSeries> anatomy() {
    return index.series().entrySet().stream()
        .filter(each -> each.getValue().isAnatomy())
        .map(each -> output(each.getValue()).anatomy(each.getKey()))
        .toList();
  }

  /** Any series that has an image, of diffusion or not. */
  public ConvertedSeries get(String id, Progress progress) throws FileException {
    ConvertedSeries found = withId(converted, id).stream().findFirst().orElse(null);
    if (found == null && index.series().containsKey(id)) {
      found = conversion.images(named, id, progress).get(0);
    }
    if (found == null) {
      throw new FileException(
          named,
          "has no series %s; choose one of these: %s."
              .formatted(id, String.join(", ", index.series().keySet())));
    }
    if (found.damage() != null) {
      throw refusal("gives no image from", found);
    }
    return found;
  }

  /** What the user should know on reading a series: of its own files, and of the rest. */
  public List<Notice> noticesFor(ConvertedSeries chosen) throws FileException {
    List<Notice> notices = new ArrayList<>(chosen.notices());
    if (index.damaged() > 0) {
      notices.add(
          DicomNotice.DICOM_FILES_DAMAGED.of(
              index.damaged() + " of the DICOM files cannot be read, so images may be missing",
              "export the folder again"));
    }
    for (ConvertedSeries other : others(chosen)) {
      String problem = other.kind() == Kind.DIFFUSION ? other.series().problem() : other.damage();
      if (problem != null) {
        String name = "DICOM series " + other.series().id() + " cannot be used. ";
        notices.add(DicomNotice.DICOM_SERIES_UNUSABLE.of(name + problem.replaceFirst("\\.$", "")));
      }
    }
    if (index.studies() > 1) {
      String mixed = patients() > 1 ? patients() + " patients" : index.studies() + " studies";
      notices.add(
          DicomNotice.DICOM_MIXED_FOLDER.of(
              "The folder holds scans of " + mixed,
              "check that series " + chosen.series().id() + " is of the right one"));
    }
    return notices;
  }

  /** A refusal of a converted file, said of the folder, since the user never sees that file. */
  public FileException reworded(FileException refusal) {
    String temporary = Pattern.quote(conversion.folder().toString()) + ".\\w+.([^\\s.]+)\\S* ";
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
    lease.close();
  }

  /** At least one series that the user may mean, with the weighted ones first. */
  private List<ConvertedSeries> choices(@Nullable String id, boolean tableGiven)
      throws FileException {
    List<ConvertedSeries> all = offered();
    List<ConvertedSeries> untabled =
        converted.stream().filter(ConvertedSeries::lacksTable).toList();
    List<ConvertedSeries> weighted = all.stream().filter(s -> s.kind() == Kind.DIFFUSION).toList();
    List<ConvertedSeries> choices = weighted.isEmpty() && tableGiven ? untabled : weighted;
    if (id != null) {
      choices =
          withId(converted, id).stream()
              .filter(s -> s.kind() != Kind.OTHER || s.lacksTable())
              .toList();
    }
    if (choices.isEmpty() && weighted.isEmpty()) {
      throw new FileException(
          named,
          "holds no diffusion series with gradient directions; export the original diffusion"
              + " images, not only the scanner's maps"
              + (untabled.isEmpty() ? "." : ", or give their table with --bval and --bvec."));
    }
    if (choices.isEmpty()) {
      throw new FileException(
          named, "has no diffusion series " + id + "; choose one of these: " + labels(all));
    }
    return choices;
  }

  private static boolean serves(ConvertedSeries one, boolean tableGiven) {
    boolean enough = one.checked().images() > TensorField.COMPONENTS;
    return one.series().isUsable() || (tableGiven && enough && one.damage() == null);
  }

  private void refuseDamage() throws FileException {
    for (ConvertedSeries each : converted) {
      if (each.damage() != null && each.checked().images() > TensorField.COMPONENTS) {
        throw refusal("has no whole diffusion series, and gives no image from", each);
      }
    }
    if (index.damaged() > 0) {
      throw new FileException(
          named, "holds damaged DICOM files, and no whole diffusion series; export it again.");
    }
  }

  private List<ConvertedSeries> others(ConvertedSeries chosen) throws FileException {
    return offered().stream()
        .filter(each -> !each.equals(chosen) && each.study().equals(chosen.study()))
        .toList();
  }

  private ConverterOutput output(CheckedSeries series) {
    return new ConverterOutput(series, index.ownerOf(series));
  }

  private FileException refusal(String predicate, ConvertedSeries one) {
    return FileErrors.because(
        named, predicate + " series " + one.series().id(), String.valueOf(one.series().problem()));
  }

  private static boolean isOriginalOf(ConvertedSeries one, ConvertedSeries derived) {
    return !one.isDerived() && one.series().isUsable() && one.study().equals(derived.study());
  }

  private static List<ConvertedSeries> withId(List<ConvertedSeries> all, String id) {
    return all.stream().filter(each -> each.series().id().equals(id)).toList();
  }

  private static String labels(List<ConvertedSeries> all) {
    return all.stream().map(each -> each.series().label()).collect(joining("; ", "", "."));
  }
}
