package org.ellipsa.viewer.internal.save;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javafx.beans.value.ObservableValue;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.viewer.internal.dialogs.Dialogs.FileKind;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.viewer.internal.scan.OpenScan;

/** Saves a scan's corrections for other pipelines: its corrected images, and its motion. */
public final class CorrectionExports {
  private static final FileKind NIFTI = new FileKind("NIfTI images", List.of("*.nii.gz", "*.nii"));
  private static final FileKind TSV = new FileKind("Tab-separated tables", List.of("*.tsv"));

  private final CorrectionModel corrections;
  private final SaveService writes;

  public CorrectionExports(CorrectionModel corrections, SaveService writes) {
    this.corrections = corrections;
    this.writes = writes;
  }

  /** True once the scan has been through its corrections. */
  public ObservableValue<Boolean> hasImages() {
    return corrections.report().map(any -> true).orElse(false);
  }

  public ObservableValue<Boolean> hasMotion() {
    return corrections.report().map(CorrectionReport::isMotionMeasured).orElse(false);
  }

  public void saveImages() {
    OpenScan scan = corrections.scan().get();
    if (scan != null) {
      writes
          .chooseName(
              "Save the corrected images, with their bval and bvec",
              NIFTI,
              SaveRequest.stem(scan, "corrected"),
              ".nii.gz",
              CorrectionExports::isNifti)
          .ifPresent(file -> write(scan, file, writes.plan().images(file)));
    }
  }

  public void saveMotion() {
    OpenScan scan = corrections.scan().get();
    if (scan != null) {
      writes
          .chooseName("Save the head's motion", TSV, SaveRequest.stem(scan, "motion"), ".tsv")
          .ifPresent(file -> write(scan, file, writes.plan().motion(file)));
    }
  }

  public ObservableValue<Boolean> hasDistortion() {
    return corrections.scan().map(open -> open.scan().distortion().isPresent()).orElse(false);
  }

  public void saveDistortion() {
    OpenScan scan = corrections.scan().get();
    if (scan != null) {
      writes
          .chooseName(
              "Save the displacement, in mm",
              NIFTI,
              SaveRequest.stem(scan, "distortion"),
              ".nii.gz",
              CorrectionExports::isNifti)
          .ifPresent(file -> write(scan, file, writes.plan().distortion(file)));
    }
  }

  private static boolean isNifti(Path file) {
    return ImageNames.extension(file).toLowerCase(Locale.ROOT).startsWith(".nii");
  }

  /** The chooser has asked about one file, but not about those that go with it. */
  private void write(OpenScan scan, Path file, OutputPlan plan) {
    if (writes.mayReplace(plan.files().stream().filter(other -> !other.equals(file)).toList())) {
      writes.start(
          OpenScan.nameOf(file),
          progress -> plan.write(scan.result(), progress).stream().map(Notice::toString).toList(),
          () -> {});
    }
  }
}
