package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.Distortion;
import org.ellipsa.correct.JoinedSeries;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Finding;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.load.Origin;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * What was measured: the series of a raw scan, or stored tensors. Each step returns a new value,
 * and any thread may use one.
 *
 * <pre>{@code
 * Scan scan = Scan.inspect(ScanRequest.of(file), workers, progress);
 * Result result = scan.correct(Corrections.AUTO, progress).fit(progress).filter(settings, progress);
 * }</pre>
 */
public final class Scan {
  /** Inspection's share of the time when a scan is corrected too. */
  private static final double INSPECTING = 0.35;

  private final ScanRequest request;
  private final Gathering series;
  private final Correcting correcting;
  private final Workers workers;

  private Scan(ScanRequest request, Gathering series, Correcting correcting, Workers workers) {
    this.request = request;
    this.series = series;
    this.correcting = correcting;
    this.workers = workers;
  }

  /** Inspects, corrects and fits as a request asks. Only the corrected images stay in memory. */
  public static Result open(ScanRequest request, Workers workers, Progress progress)
      throws FileException {
    double inspected =
        request.corrections().orElse(Corrections.NONE).equals(Corrections.NONE) ? 0.6 : INSPECTING;
    Scan scan = inspect(request, workers, progress.stage(0, inspected));
    Corrections wanted =
        request
            .corrections()
            .orElse(
                scan.further().isEmpty()
                    ? Corrections.NONE
                    : Corrections.automatic(List.of(Correction.SUSCEPTIBILITY)));
    return scan.correct(wanted, true, progress.stage(inspected, 0.93)).fit(progress.stage(0.93, 1));
  }

  /**
   * Reads a file and the series that go with it, and works out from the data what the options leave
   * open. It corrects nothing, and until {@link #correct} only the first series is fitted. DICOM
   * needs the program dcm2niix.
   */
  public static Scan inspect(ScanRequest request, Workers workers, Progress progress)
      throws FileException {
    try {
      return new Scan(
          request, Gathering.of(request, workers, progress), Correcting.NOT_YET, workers);
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(request.file());
    }
  }

  static Scan of(ScanRequest request, LoadedFile file, Workers workers, Progress progress)
      throws FileException {
    return new Scan(
        request,
        new Gathering(
            Inspection.of(file, request.options(), workers, progress), List.of(), List.of()),
        Correcting.NOT_YET,
        workers);
  }

  /** The same file under other options, uncorrected. It is read again only if it must be. */
  public Scan reinterpret(ReadOptions options, Progress progress) throws FileException {
    ScanRequest next = request.withOptions(options);
    Inspection.Plain plain = input().plain();
    if (plain == null
        || !further().isEmpty()
        || (isRaw() ? !giveOneFit(options, request.options()) : GradientSearch.isNamed(options))) {
      return inspect(next, workers, progress);
    }
    try {
      return new Scan(
          next,
          new Gathering(
              input().reinterpreted(options, workers, progress), List.of(), series.notices()),
          Correcting.NOT_YET,
          workers);
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(path());
    }
  }

  /**
   * This scan with corrections. With none, it is searched for artefacts that a plain fit leaves in.
   * Stored tensors stay as they are.
   *
   * @throws FileException if there is not the memory for it
   * @throws IllegalStateException if it has been corrected, since images are resampled only once
   */
  public Scan correct(Corrections wanted, Progress progress) throws FileException {
    return correct(wanted, false, progress);
  }

  /** In place, it takes no second copy of the images, but this scan is spoilt. */
  private Scan correct(Corrections wanted, boolean inPlace, Progress progress)
      throws FileException {
    if (correcting.corrected() != null) {
      throw new IllegalStateException("The scan has been corrected already.");
    }
    Correcting done = Correcting.of(series, wanted, inPlace, workers, progress.stage(0, 0.95));
    JoinedSeries corrected = done.corrected();
    Gathering next = series;
    if (corrected != null && !corrected.isUnchanged()) {
      try {
        next =
            series.joinedIn(
                corrected.distortion().isEmpty()
                    ? input().with(corrected.images())
                    : input()
                        .unwarped(
                            corrected.images(),
                            request.options(),
                            workers,
                            progress.stage(0.95, 1)));
      } catch (OutOfMemoryError e) {
        throw HeaderLimits.exhausted(path());
      }
    }
    return new Scan(request.withCorrections(wanted), next, done, workers);
  }

  /**
   * The same scan with images that were corrected elsewhere. No voxel joins the foreground.
   *
   * @param others on the same grid, with their table in scanner RAS
   * @throws IllegalArgumentException if the scan holds tensors, or the grid is another
   */
  public Scan with(DiffusionImages others) {
    if (!isRaw() || !others.grid().matches(grid())) {
      throw new IllegalArgumentException("Only a raw scan takes other images, on its own grid.");
    }
    return new Scan(request, series.joinedIn(input().with(others)), correcting, workers);
  }

  /**
   * The tensors of the images, or those that were stored. It is quick unless images have changed.
   */
  public Result fit(Progress progress) throws FileException {
    Inspection.Plain plain = input().plain();
    Inspection.Raw raw = input().raw();
    History history =
        raw == null ? history() : history().and(History.Step.of(History.FIT, Map.of()));
    if (plain != null) {
      return new Result(this, plain.field(), history);
    }
    try {
      TensorField refit = Objects.requireNonNull(raw).refit();
      TensorField field =
          refit != null ? refit : raw.series().images().fit(raw.fitted(), workers, progress);
      return new Result(this, field.within(input().reading().foreground()), history);
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(path());
    }
  }

  /** What was asked for, with the corrections of {@link #correct} once it has been called. */
  public ScanRequest request() {
    return request;
  }

  /** The request with every series named that was found, so that it opens the same scan again. */
  public ScanRequest resolvedRequest() {
    return request
        .withOptions(request.options().withSeries(dicomSeries().orElse(null)))
        .withSeries(
            further().stream().filter(FurtherSeries::fitted).map(FurtherSeries::source).toList())
        .withReversed(
            further().stream()
                .filter(other -> !other.fitted())
                .map(FurtherSeries::source)
                .toList());
  }

  /** The series beside the first, named or found. */
  public List<FurtherSeries> further() {
    return series.further().stream().map(FurtherInput::about).toList();
  }

  /**
   * The series to be fitted, each on its own grid; once they have been corrected, one that joins
   * them all.
   */
  public List<Series> series() {
    return series.fitted();
  }

  /** The file or folder that was opened; for a dtifit folder, the image in it. */
  public Path path() {
    return input().origin().path();
  }

  /** The name that results record. For DICOM it is the series, which names no patient. */
  public String name() {
    return input().origin().name();
  }

  /** The SHA-256 of the image's file, or of its files end to end. */
  public String checksum() {
    return input().origin().checksum();
  }

  /** The container and its content in plain words, as in "NIfTI-1, float32, 6 values a voxel". */
  public String format() {
    return input().origin().format();
  }

  /** The number of the first series, as {@code --series} takes it; empty unless it is DICOM. */
  public Optional<String> dicomSeries() {
    return Optional.ofNullable(input().origin().dicom()).map(Origin.Dicom::series);
  }

  /** One of that series' files. Its name and its content may identify the patient. */
  public Optional<Path> dicomFile() {
    return Optional.ofNullable(input().origin().dicom()).map(Origin.Dicom::file);
  }

  /** The files that were read, which no result may replace. */
  public InputFiles inputs() {
    return request.inputs();
  }

  public Grid grid() {
    return input().origin().header().grid();
  }

  public Convention convention() {
    return input().reading().convention();
  }

  public Finding order() {
    return input().reading().order();
  }

  /** The finding on the frame and its flip; for raw images, on the gradient table's axes. */
  public Finding frame() {
    return input().reading().frame();
  }

  public Finding unit() {
    return input().reading().unit();
  }

  /**
   * The foreground without the air of a volume that was never masked, even if the options keep it.
   */
  public Mask tissue() {
    return input().reading().tissue();
  }

  /** Whether it holds diffusion-weighted images, and not stored tensors. */
  public boolean isRaw() {
    return input().raw() != null;
  }

  /**
   * The images that {@link #fit} takes, with their table in scanner RAS. Blank images, trace images
   * and those above {@link ReadOptions#maxB} are left out, and a signal that was not measured is
   * NaN.
   */
  public Optional<DiffusionImages> images() {
    return Optional.ofNullable(input().raw()).map(raw -> raw.series().images());
  }

  /** How the first series was read out. */
  public Protocol protocol() {
    return Optional.ofNullable(input().raw())
        .map(raw -> raw.series().protocol())
        .orElse(Protocol.UNKNOWN);
  }

  /** Whether the directions are out of step with the images, or the b-values cannot be right. */
  public boolean contradictsTable() {
    return Optional.ofNullable(input().raw()).filter(raw -> raw.check().failed()).isPresent();
  }

  /** The corrections that {@link #correct} was asked for. */
  public Corrections corrections() {
    return correcting.requested();
  }

  /** What was found and corrected in every series; empty for a plain fit and for stored tensors. */
  public Optional<JoinedSeries> joined() {
    return Optional.ofNullable(correcting.corrected());
  }

  /** The same for the first series alone. */
  public Optional<CorrectionReport> correction() {
    return joined().map(all -> all.reports().get(0));
  }

  /** The susceptibility distortion, if it was measured and undone. */
  public Optional<Distortion> distortion() {
    return joined().flatMap(JoinedSeries::distortion);
  }

  /** Whether {@link #fit} gives the tensors of the file as it came. */
  public boolean isUnchanged() {
    return input().plain() != null;
  }

  /** How the file was made, and what has been done since it was opened. */
  public History history() {
    return correcting.addedTo(
        input().past().and(ScanRecord.reading(this).noting(series.allNotices())), isRaw());
  }

  public Workers workers() {
    return workers;
  }

  Inspection input() {
    return series.first();
  }

  Correcting correcting() {
    return correcting;
  }

  private static boolean giveOneFit(ReadOptions one, ReadOptions other) {
    return one.equals(
        other
            .withOrder(one.order())
            .withFrame(one.frame())
            .withSwap(one.swap())
            .withFlip(one.flip())
            .withUnit(one.unit())
            .withAutomaticForeground(one.automaticForeground()));
  }
}
