package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.io.internal.image.Regridding;
import org.ellipsa.io.internal.result.StoredSidecar;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.brain.Brain;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Tensors with their history and the scan that they came from. Any thread may use it. */
public final class Result {
  private final Scan scan;
  private final TensorField field;
  private final History history;

  /** The result of the scan's fit; null if this is that one. */
  private final @Nullable Result fit;

  private final @Nullable FilterResult filtering;

  /** Whether a file gets this field's background too, and not the input's. */
  private final boolean ownBackground;

  private @Nullable Denoiser denoiser;
  private @Nullable Brain brain;
  private final Object brainLock = new Object();

  Result(Scan scan, TensorField field, History history) {
    this(scan, field, history, null, null, false);
  }

  private Result(
      Scan scan,
      TensorField field,
      History history,
      @Nullable Result fit,
      @Nullable FilterResult filtering,
      boolean ownBackground) {
    this.scan = scan;
    this.field = field;
    this.history = history;
    this.fit = fit;
    this.filtering = filtering;
    this.ownBackground = ownBackground;
  }

  /** The tensors, in scanner RAS and mm²/s. */
  public TensorField field() {
    return field;
  }

  public Scan scan() {
    return scan;
  }

  public History history() {
    return history;
  }

  /** All that the user should know, in the sequence of the steps. */
  public List<Notice> notices() {
    return history.notices();
  }

  /** The tensors as they were fitted or stored, before any later step. */
  public Result original() {
    return fit == null ? this : fit;
  }

  /** The filter's run, if one has led here since the scan was opened. */
  public Optional<FilterResult> filtering() {
    return Optional.ofNullable(filtering);
  }

  /** The scan's noise, from the residuals of its fit; empty for stored tensors. */
  public Optional<ResidualNoise> noise() {
    return scan.images().map(images -> ResidualNoise.of(images, original().field));
  }

  /**
   * The brain without scalp, eyes and neck, on the scan's grid; empty if the scan is not of a head.
   * A mask that the user gave counts as the brain. The first call takes a few tenths of a second.
   */
  public Optional<Mask> brain() {
    if (fit != null) {
      return fit.brain();
    }
    if (scan.request().options().mask() != null) {
      return Optional.of(field.foreground());
    }
    synchronized (brainLock) {
      if (brain == null) {
        brain =
            scan.input()
                .recorded(StoredSidecar.BRAIN)
                .map(mask -> new Brain(mask, Brain.Kind.EXTRACTED))
                .orElseGet(
                    () ->
                        Brain.find(
                            field.within(scan.tissue()),
                            scan.images().orElse(null),
                            scan.workers()));
      }
      return Optional.of(brain).filter(Brain::isHead).map(Brain::mask);
    }
  }

  /** These tensors, with zeros outside the {@link #brain}. What is not a head is left whole. */
  public Result withinBrain() {
    History.Step step = History.Step.of(History.BRAIN, Map.of());
    Mask mask = brain().orElse(null);
    if (mask == null) {
      Notice notice =
          ScanNotice.NOT_A_HEAD.of(
              "The scan does not show a head, so it was left whole", "to cut it down, give --mask");
      return new Result(
          scan, field, history.noting(List.of(notice)), original(), filtering, ownBackground);
    }
    float[][] planes = new float[TensorField.COMPONENTS][field.grid().voxelCount()];
    for (int voxel : field.within(mask).foreground().voxels()) {
      for (int component = 0; component < planes.length; component++) {
        planes[component][voxel] = field.plane(component)[voxel];
      }
    }
    return replacedBy(new TensorField(field.grid(), planes), step);
  }

  /** The one denoiser of these tensors. That of a fit is given the noise of its images. */
  public synchronized Denoiser denoiser() {
    if (denoiser == null) {
      Workers workers = scan.workers();
      denoiser =
          noise()
              .filter(noise -> field.equals(original().field))
              .map(noise -> new Denoiser(field, noise, workers))
              .orElseGet(() -> new Denoiser(field, workers));
    }
    return denoiser;
  }

  /**
   * These tensors, filtered.
   *
   * @throws org.ellipsa.filter.SettingsException if a value does not suit this volume
   */
  public Result filter(Settings settings, Progress progress) {
    return filtered(denoiser().run(settings, progress));
  }

  /** The same, from a run of the {@link #denoiser} that is at hand. */
  public Result filtered(FilterResult run) {
    History.Step step = History.Step.of(run);
    if (history.isFiltered()) {
      step =
          step.noting(
              List.of(
                  ScanNotice.ALREADY_FILTERED.of(
                      "The tensors were already filtered, and a second filter blurs them further",
                      "start from the original scan instead")));
    }
    return new Result(scan, run.field(), history.and(step), original(), run, ownBackground);
  }

  /** The same tensors after a step that does not change them, such as "convert". */
  public Result after(History.Step step) {
    return new Result(scan, field, history.and(step), original(), filtering, ownBackground);
  }

  /** The tensors that a step has made of these, on any grid. All their voxels are written. */
  public Result replacedBy(TensorField others, History.Step step) {
    return new Result(scan, others, history.and(step), original(), filtering, true);
  }

  /**
   * Other tensors in this result's foreground, with their history. Outside it, a file gets the
   * input's values.
   *
   * @throws IllegalArgumentException if they are on another grid
   */
  public Result with(TensorField others, History theirs) {
    if (!field.grid().matches(others.grid())) {
      throw new IllegalArgumentException("The field is on another grid than its source.");
    }
    return new Result(scan, others, theirs, original(), null, ownBackground);
  }

  /**
   * The tensors on another grid that has the same voxels, perhaps stored in another sequence.
   *
   * @throws FileException if the voxels differ
   */
  public TensorField fieldOn(Grid grid) throws FileException {
    if (field.grid().matches(grid)) {
      return field;
    }
    Regridding map = Regridding.of(scan.path(), field.grid(), grid);
    float[][] planes = new float[TensorField.COMPONENTS][];
    Arrays.setAll(planes, component -> map.apply(field.plane(component)));
    float[] inside = new float[grid.voxelCount()];
    for (int voxel : field.foreground().voxels()) {
      inside[voxel] = 1;
    }
    float[] moved = map.apply(inside);
    return new TensorField(grid, planes).within(Mask.where(grid, voxel -> moved[voxel] > 0));
  }

  /** Counts the voxels, which takes a pass over the volume. */
  public VoxelCounts counts() {
    return VoxelCounts.of(field);
  }

  /**
   * Writes the tensors and their sidecar. {@link OutputPlan} writes more, and can refuse sooner.
   *
   * @return notices such as that the container could not keep the convention
   */
  public List<Notice> save(Path out, WriteOptions options, Progress progress) throws FileException {
    return OutputPlan.sparing(InputFiles.none(), options.force())
        .tensors(out, options.target())
        .write(this, progress);
  }

  boolean hasOwnBackground() {
    return ownBackground;
  }
}
