package org.ellipsa.viewer.internal.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * An open scan under one reading of its numbers and one choice of corrections.
 *
 * @param result its fitted or stored tensors, in all tissue: what is filtered and saved
 * @param denoiser the one that the panes share
 * @param brain the same tensors in the brain alone; null if the scan is not of a head
 * @param brainOnly whether only the brain is shown and measured
 * @param landmark the voxel to look at first
 * @param plain the same reading without corrections; null if this is that one
 */
public record OpenScan(
    Result result,
    Denoiser denoiser,
    @Nullable TensorField brain,
    boolean brainOnly,
    int landmark,
    @Nullable OpenScan plain) {

  /** Stored tensors, or the plain fit of raw images. */
  static OpenScan of(Scan scan, Progress progress) throws FileException {
    Result fit = scan.fit(progress);
    TensorField brain = brainOf(fit);
    return new OpenScan(
        fit, fit.denoiser(), brain, true, Landmark.of(brain == null ? fit.field() : brain), null);
  }

  /** A file's name without its folder. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName() == null ? file : file.getFileName());
  }

  /** This reading with corrections. If they change no tensor, the denoiser stays the same. */
  OpenScan corrected(Corrections wanted, Progress progress) throws FileException {
    OpenScan from = uncorrected();
    ScanRequest asked = from.scan().request();
    // A partner of opposite phase encoding is looked for only on reading.
    boolean searched =
        asked.corrections().orElse(Corrections.NONE).includes(Correction.SUSCEPTIBILITY);
    Scan read =
        isRaw() && !searched && wanted.includes(Correction.SUSCEPTIBILITY)
            ? Scan.inspect(asked.withCorrections(wanted), scan().workers(), progress.stage(0, 0))
            : from.scan();
    return from.followedBy(
        read.correct(wanted, progress.stage(0, 0.9)).fit(progress.stage(0.9, 1)));
  }

  /** The tensors of {@link #uncorrected}, with the history that a command would give them. */
  OpenScan screened(Progress progress) throws FileException {
    Scan first =
        hasSeveralSeries()
            ? Scan.inspect(requestOfFirstSeries(), scan().workers(), progress.stage(0, 0))
            : reading();
    return uncorrected()
        .followedBy(first.correct(Corrections.NONE, progress).fit(progress.stage(1, 1)));
  }

  /** Whether series are fitted together, of which {@link #uncorrected} shows only the first. */
  public boolean hasSeveralSeries() {
    return reading().series().size() > 1;
  }

  public ScanRequest requestOfFirstSeries() {
    return reading()
        .resolvedRequest()
        .withSeries(List.of())
        .withReversed(List.of())
        .withCorrections(Corrections.NONE);
  }

  private OpenScan followedBy(Result next) {
    boolean unchanged = next.scan().isUnchanged();
    return new OpenScan(
        next,
        unchanged ? denoiser : next.denoiser(),
        unchanged ? brain : brainOf(next),
        brainOnly,
        landmark,
        this);
  }

  public OpenScan withBrainOnly(boolean only) {
    return only == brainOnly ? this : new OpenScan(result, denoiser, brain, only, landmark, plain);
  }

  /** The same reading with the images as the scanner left them. */
  public OpenScan uncorrected() {
    return plain == null ? this : plain.withBrainOnly(brainOnly);
  }

  /** The same object for as long as the file is read in one way, whatever is corrected or shown. */
  public Scan reading() {
    return uncorrected().scan();
  }

  public Scan scan() {
    return result.scan();
  }

  public boolean isRaw() {
    return scan().isRaw();
  }

  /** Whether these are the tensors of raw images that were neither corrected nor found aligned. */
  public boolean isPlainFit() {
    return result.history().isUncorrected();
  }

  /** The tensors that are shown and measured. */
  public TensorField field() {
    return brainOnly && brain != null ? brain : result.field();
  }

  /** What is shown and measured of a field that was made from all tissue. */
  public TensorField shown(TensorField whole) {
    return brainOnly && brain != null ? whole.within(brain.foreground()) : whole;
  }

  public Path path() {
    return scan().path();
  }

  /** The name for what is saved. That of DICOM is its series, which names no patient. */
  public String name() {
    return scan().name();
  }

  /** The name for the screen, where the folder tells whose series this is. */
  public String title() {
    return isDicom() ? nameOf(place()) + ", " + name() : name();
  }

  /** A name for the scan's results, beside it and without an extension. */
  public Path stem() {
    return place()
        .resolveSibling(
            scan()
                .dicomSeries()
                .map(series -> nameOf(place()) + "_series-" + series)
                .orElseGet(() -> ImageNames.stem(path())));
  }

  public boolean isDicom() {
    return scan().dicomSeries().isPresent();
  }

  private static @Nullable TensorField brainOf(Result fit) {
    return fit.brain().map(fit.field()::within).orElse(null);
  }

  public boolean isSample() {
    try {
      return Files.isSameFile(path(), Samples.sample());
    } catch (IOException e) {
      // One of the two is gone, so they are not the same.
      return false;
    }
  }

  /** The file, or the folder that a DICOM file stands for. */
  private Path place() {
    Path named = path().normalize();
    Path folder = named.getParent();
    return isDicom() && folder != null && !Files.isDirectory(named) ? folder : named;
  }
}
