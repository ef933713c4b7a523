package org.ellipsa.viewer.internal.gain;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Settings;
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.measure.internal.heldout.Partition;
import org.ellipsa.measure.internal.heldout.Slab;
import org.ellipsa.notice.Notice;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.SharedJob;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** The folds of the open scan, with and without its corrections, shared by all who measure it. */
final class Evaluations {
  /** The share of a job that fitting the folds is taken to be. */
  private static final double FITTING = 0.05;

  /** What one fold's fit takes, and what its denoiser keeps. */
  private static final long BYTES_PER_VOXEL = 30;

  private static final long BYTES_PER_TISSUE_VOXEL = 150;

  /** Work that nobody asked for must not leave the panes short. */
  private static final double SHARE_OF_MEMORY = 1.0 / 3;

  private final Workers workers;
  private final Map<Denoiser, SharedJob<HeldOutGain>> prepared = new HashMap<>();

  /** One core is left to the pictures. */
  Evaluations(Workers all) {
    workers = new Workers(Math.max(1, all.threads() - 1));
  }

  MeasuredGain measure(OpenScan scan, Settings settings, Progress progress) throws IOException {
    Optional<String> obstacle = obstacle(scan);
    if (obstacle.isPresent()) {
      return MeasuredGain.impossible(obstacle.get());
    }
    HeldOutGain evaluation = of(scan, progress);
    double gain = evaluation.gain(settings, progress.stage(FITTING, 1));
    return Double.isNaN(gain)
        ? MeasuredGain.impossible(HeldOutGain.describe(gain) + ".")
        : new MeasuredGain(gain, evaluation.notices().stream().map(Notice::toString).toList());
  }

  /** The best settings of a method; the given ones if the scan cannot be measured. */
  Settings tune(OpenScan scan, Settings settings, Progress progress) throws IOException {
    return obstacle(scan).isPresent()
        ? settings
        : of(scan, progress).tuned(settings, progress.stage(FITTING, 1));
  }

  synchronized void forget() {
    prepared.clear();
  }

  private Optional<String> obstacle(OpenScan scan) {
    return isPrepared(scan)
        ? Optional.empty()
        : HeldOutGain.obstacle(scan.result()).or(() -> lackOfMemory(scan));
  }

  private static Optional<String> lackOfMemory(OpenScan scan) {
    TensorField field = scan.result().field();
    int folds = Partition.foldsFor(scan.scan().images().orElseThrow().table());
    long each =
        BYTES_PER_VOXEL * field.grid().voxelCount()
            + BYTES_PER_TISSUE_VOXEL * Math.min(field.foreground().count(), Slab.MOST_VOXELS);
    return (folds + 1) * each > SHARE_OF_MEMORY * Runtime.getRuntime().maxMemory()
        ? Optional.of(
            "There is too little memory to measure this scan beside its panes: use the command"
                + " ellipsa evaluate, or allow more with ELLIPSA_OPTS.")
        : Optional.empty();
  }

  private synchronized boolean isPrepared(OpenScan scan) {
    return prepared.containsKey(scan.denoiser());
  }

  private HeldOutGain of(OpenScan scan, Progress progress) throws IOException {
    // A job that was cancelled meanwhile must not bring a forgotten scan back.
    progress.report(0);
    return shared(scan).run(progress.stage(0, FITTING));
  }

  private synchronized SharedJob<HeldOutGain> shared(OpenScan scan) {
    return prepared.computeIfAbsent(
        scan.denoiser(),
        denoiser -> new SharedJob<>(progress -> HeldOutGain.of(scan.result(), workers, progress)));
  }
}
