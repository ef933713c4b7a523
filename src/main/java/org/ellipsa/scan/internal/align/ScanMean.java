package org.ellipsa.scan.internal.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ObjIntConsumer;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.Regridding;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.RegistrationImage;
import org.ellipsa.register.RigidRegistration;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Resampler;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.TensorMean;
import org.ellipsa.space.VolumeMean;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** The mean of the tensors in several files, on the grid of the first. Each serves for one run. */
public final class ScanMean {
  /** Only so many inputs are checked for motion: more are a group, which is registered already. */
  private static final int MOST_SCREENED = 10;

  private final List<ScanRequest> requests;
  private final Pose pose;
  private final Workers workers;
  private final ObjIntConsumer<List<Notice>> listener;

  private final Map<Integer, Affine> transforms = new HashMap<>();

  private final List<Map<String, Object>> records = new ArrayList<>();
  private final List<History> histories = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  /** How the others come to lie on the first. */
  public enum Pose {
    /** They are on its grid already. */
    AS_THEY_ARE,
    REGISTERED,
    /** Registered, and only warned of if they show another head. */
    REGISTERED_LENIENTLY
  }

  /**
   * Prepares a mean.
   *
   * @param listener hears once of each input that has been read, with its notices and its index
   */
  public ScanMean(
      List<ScanRequest> requests,
      Pose pose,
      Workers workers,
      ObjIntConsumer<List<Notice>> listener) {
    this.requests = requests;
    this.pose = pose;
    this.workers = workers;
    this.listener = listener;
  }

  /** The mean, with the history of the first input and a step that names all of them. */
  public Result of(TensorMean method, double[] weights, Progress progress) throws FileException {
    InputImage reference = InputImage.of(Scan.open(requests.get(0), workers, progress.stage(0, 0)));
    Result first = reference.result();
    TensorField mean =
        new VolumeMean(reference.grid(), method, weights, workers)
            .of(index -> volume(index, weights[index], reference, method), progress);
    if (mean.foreground().count() == 0) {
      throw new FileException(
          reference.path(), "shares no voxel of tissue with most other inputs; add --register.");
    }
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("method", method.toString());
    settings.put("registered", pose != Pose.AS_THEY_ARE);
    settings.put("inputs", records);
    return first
        .with(first.field(), past(first.history()))
        .replacedBy(mean, History.Step.of(History.MEAN, settings).noting(notices));
  }

  /** A mean that holds filtered tensors must not be called unfiltered. */
  private History past(History first) {
    TreeSet<String> methods = new TreeSet<>();
    histories.forEach(history -> methods.add(history.label().method()));
    if (methods.size() > 1) {
      notices.add(
          AlignmentNotice.MIXED_HISTORIES.of(
              "The inputs were not filtered alike (" + String.join("; ", methods) + ")"));
    }
    if (histories.stream().map(History::isUndistorted).distinct().count() > 1) {
      notices.add(
          AlignmentNotice.MIXED_HISTORIES.of(
              "Only some inputs are known to be corrected for susceptibility distortion, so their anatomy may not match"));
    }
    return first.isFiltered()
        ? first
        : histories.stream()
            .flatMap(history -> history.all(History.FILTER).stream())
            .findFirst()
            .map(first::and)
            .orElse(first);
  }

  private TensorField volume(int index, double weight, InputImage reference, TensorMean method)
      throws FileException {
    Result result =
        index == 0 ? reference.result() : Scan.open(requests.get(index), workers, Progress.NONE);
    boolean moves = index > 0 && pose != Pose.AS_THEY_ARE;
    if (!moves) {
      checkGrid(result, reference);
    }
    Affine transform = transforms.get(index);
    if (transform == null) {
      Aligned aligned = Aligned.BY_HEADERS;
      if (moves) {
        boolean lenient = pose == Pose.REGISTERED_LENIENTLY;
        aligned =
            Aligned.register(InputImage.of(result), reference, lenient, workers, Progress.NONE);
      } else if (index > 0 && index < MOST_SCREENED) {
        aligned = screened(result, reference);
      }
      transform = aligned.transform();
      transforms.put(index, transform);
      record(index, weight, result, aligned);
    }
    return moves
        ? new Resampler(reference.grid(), transform, workers)
            .tensors(result.field(), method, Progress.NONE)
        : result.fieldOn(reference.grid());
  }

  /** Scans of one session share a grid even when the head moved between them. */
  private Aligned screened(Result result, InputImage reference) {
    ScalarImage image = RegistrationImage.of(result.field());
    double agreement =
        RigidRegistration.agreements(image, reference.image(), List.of(Affine.IDENTITY), workers)[
            0];
    if (!(agreement < RigidRegistration.ONE_HEAD)) {
      return Aligned.BY_HEADERS;
    }
    Notice doubt =
        AlignmentNotice.NOT_ALIGNED.of(
            "Its fine detail does not lie on that of " + ImagePaths.name(reference.path()),
            "if they are one head that moved, add --register");
    return new Aligned(Affine.IDENTITY, List.of(doubt));
  }

  private static void checkGrid(Result result, InputImage reference) throws FileException {
    Grid grid = result.field().grid();
    Path file = result.scan().path();
    try {
      Regridding.of(file, grid, reference.grid());
    } catch (FileException otherVoxels) {
      String sizes =
          grid.toString().equals(reference.grid().toString())
              ? "the same size, but other voxel positions"
              : grid + " voxels against " + reference.grid();
      throw new FileException(
          file,
          "is on another grid than "
              + ImagePaths.name(reference.path())
              + " ("
              + sizes
              + "); add --register, or bring it there with 'ellipsa resample'.");
    }
  }

  private void record(int index, double weight, Result result, Aligned aligned) {
    History.Label label = result.history().label();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", result.scan().name());
    facts.put("sha256", result.scan().checksum());
    facts.put("weight", weight);
    facts.put("label", label.method() + " (" + label.settings() + ")");
    if (pose != Pose.AS_THEY_ARE) {
      facts.put("transform", Arrays.stream(aligned.transform().entries()).boxed().toList());
    }
    records.add(facts);
    histories.add(result.history());
    List<Notice> told =
        new ArrayList<>(result.notices().stream().filter(Notice::isWarning).toList());
    told.addAll(aligned.notices());
    if (index > 0) {
      told.stream()
          .filter(Notice::isWarning)
          .forEach(notice -> notices.add(notice.about(result.scan().name())));
    }
    listener.accept(told, index);
  }
}
