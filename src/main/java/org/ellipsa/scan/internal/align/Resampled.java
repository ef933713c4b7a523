package org.ellipsa.scan.internal.align;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.result.StoredSidecar;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.space.Resampler;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.TensorMean;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Carries an input to the grid of another, and adds that step to its history. */
public record Resampled(InputImage source, InputImage like, Aligned aligned, Workers workers) {
  private static final String OPERATION = "resample";

  /** From here on, neighbouring whole numbers are read as the same float. */
  private static final int LARGEST_LABEL = 1 << 24;

  /** How a scalar image is interpolated. */
  public enum Interpolation {
    NEAREST,
    LINEAR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The source's tensors. What the user should know is in the last step of the history. */
  public Result tensors(TensorMean method, Progress progress) throws FileException {
    Result tensors = source.result();
    TensorField field = resampler().tensors(tensors.field(), method, progress);
    if (field.foreground().count() == 0) {
      throw outOfView();
    }
    return tensors.replacedBy(field, step("method", method, List.of()));
  }

  /**
   * Writes a scalar image or labels as NIfTI, with a sidecar.
   *
   * @param asked null to go by whether the image looks like labels
   * @return what the user should know
   */
  public List<Notice> writeScalars(Path out, @Nullable Interpolation asked, boolean force)
      throws FileException {
    ScalarImage image = source.image();
    if (source.volumes() > 1) {
      throw new FileException(
          source.path(),
          "has "
              + source.volumes()
              + " volumes that are not tensors; give one 3-D image, or a raw scan with its table.");
    }
    boolean labels = image.looksLikeLabels();
    if (labels && hasLargeLabel(image)) {
      throw new FileException(
          source.path(), "has labels of " + LARGEST_LABEL + " or more; give them smaller numbers.");
    }
    Interpolation how =
        asked != null ? asked : labels ? Interpolation.NEAREST : Interpolation.LINEAR;
    ScalarImage result =
        how == Interpolation.NEAREST ? resampler().nearest(image) : resampler().linear(image);
    if (isBlank(result) && !isBlank(image)) {
      throw outOfView();
    }
    History.Step step =
        step("interpolation", how, asked == null ? List.of(choice(labels)) : List.of());
    JsonObject record = StoredHistory.members(past().and(step));
    ResultFiles files = new ResultFiles(force, workers);
    float[][] volumes = {result.values()};
    files.addImage(
        out, ResultFiles.nifti(like.grid(), like.header(), volumes), null, record, Progress.NONE);
    files.write();
    return step.notices();
  }

  private Resampler resampler() {
    return new Resampler(like.grid(), aligned.transform(), workers);
  }

  private History.Step step(String key, Object choice, List<Notice> more) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put(key, choice.toString());
    settings.put("like", ImagePaths.name(like.path()));
    settings.put("transform", Arrays.stream(aligned.transform().entries()).boxed().toList());
    List<Notice> notices = new ArrayList<>(aligned.notices());
    notices.addAll(more);
    return History.Step.of(OPERATION, settings).noting(notices);
  }

  /** A map that Ellipsa wrote has a history too. */
  private History past() throws FileException {
    Path file = source.path();
    String checksum = Checksum.of(InputImage.isMgh(file) ? List.of(file) : InputLoader.files(file));
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", ImagePaths.name(file));
    facts.put("sha256", checksum);
    return StoredSidecar.of(file, checksum)
        .filter(sidecar -> sidecar.matches(checksum))
        .map(sidecar -> StoredHistory.of(sidecar.json()))
        .orElse(History.EMPTY)
        .and(History.Step.of(History.READ, facts).noting(source.notices()));
  }

  private FileException outOfView() {
    return new FileException(
        source.path(),
        "lies wholly outside the grid of "
            + ImagePaths.name(like.path())
            + "; give the transform between them, which 'ellipsa register' finds.");
  }

  private static Notice choice(boolean labels) {
    return labels
        ? AlignmentNotice.INTERPOLATION_CHOSEN.of(
            "Taken for labels, so each voxel gets the nearest value",
            "for a measured image add --interpolation linear")
        : AlignmentNotice.INTERPOLATION_CHOSEN.of(
            "Taken for a measured image, and interpolated linearly",
            "for labels add --interpolation nearest");
  }

  private static boolean hasLargeLabel(ScalarImage image) {
    for (float value : image.values()) {
      if (Math.abs(value) >= LARGEST_LABEL) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBlank(ScalarImage image) {
    for (float value : image.values()) {
      if (Math.abs(value) > 0) {
        return false;
      }
    }
    return true;
  }
}
