package org.ellipsa.study.internal.discovery;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ellipsa.study.internal.discovery.Candidate.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A candidate with its place in a study.
 *
 * @param name its path within the study, with forward slashes
 * @param result its result's path within the output folder, likewise; empty if it is passed over
 * @param series which series of a DICOM folder it is
 * @param joined the further series that are fitted with it, by their paths or their numbers
 */
public record StudyInput(
    Candidate candidate, String name, String result, @Nullable String series, List<String> joined) {
  /** Its absolute path. */
  public Path file() {
    return candidate.file();
  }

  public boolean isScan() {
    return candidate.isScan();
  }

  /** Why a scan is bound to fail, if it is. */
  public Optional<String> problem() {
    return Optional.of(candidate.reason()).filter(reason -> isScan() && !reason.isEmpty());
  }

  public boolean isDicom() {
    return candidate.kind() == Kind.DICOM_FOLDER;
  }

  /** Whether its tensors have yet to be fitted. */
  public boolean isRaw() {
    return isDicom() || candidate.kind() == Kind.DIFFUSION_IMAGES;
  }

  /** A path that tells it from the other series of its folder, and need not exist. */
  public Path identity() {
    return series == null ? file() : Path.of(OutputPaths.ofSeries(file().toString(), series));
  }
}
