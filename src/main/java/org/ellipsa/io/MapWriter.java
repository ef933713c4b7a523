package org.ellipsa.io;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.result.StandardMaps;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Writes a field's maps: FA, MD, AD, RD and MO; V1, the dominant direction in FSL's frame; and RGB,
 * that direction in scanner axes times FA, from 0 to 1. The background is zero. An adapter to
 * {@link OutputPlan}.
 */
public final class MapWriter {

  private MapWriter() {}

  /** The images that {@link #write} creates: PREFIX_FA.nii.gz and so on. */
  public static List<Path> files(Path prefix) {
    return StandardMaps.files(prefix);
  }

  /** The image that {@link #writeNoise} creates: PREFIX_noise.nii.gz. */
  public static Path noiseFile(Path prefix) {
    return StandardMaps.file(prefix, "noise");
  }

  /** Refuses now what {@link #write} would refuse, such as replacing the input's own V1. */
  public static void check(Path prefix, @Nullable Path input, boolean force) throws FileException {
    OutputPlan.sparing(InputFiles.ofImage(input), force).maps(prefix).check();
  }

  /** Writes the maps of an image's own tensors, or of tensors with no source. */
  public static void write(
      TensorField field,
      @Nullable TensorImage source,
      Path prefix,
      boolean force,
      Workers workers,
      Progress progress)
      throws FileException {
    write(field, source, prefix, force, Provenance.of("maps"), workers, progress);
  }

  /** Writes every map and its sidecar, or none, with the source's geometry if there is a source. */
  public static void write(
      TensorField field,
      @Nullable TensorImage source,
      Path prefix,
      boolean force,
      Provenance provenance,
      Workers workers,
      Progress progress)
      throws FileException {
    OutputPlan plan = OutputPlan.sparing(InputFiles.none(), force).maps(prefix);
    if (source != null) {
      plan.write(provenance.result(field, source), progress);
      return;
    }
    plan.check();
    ResultFiles files = new ResultFiles(force, workers);
    List<float[][]> maps = StandardMaps.of(field, workers);
    for (int i = 0; i < maps.size(); i++) {
      files.addImage(
          files(prefix).get(i),
          ResultFiles.nifti(field.grid(), null, maps.get(i)),
          null,
          StoredHistory.members(provenance.after(null)),
          progress.stage((double) i / maps.size(), (i + 1.0) / maps.size()));
    }
    files.write();
  }

  /** Writes a raw scan's noise, with one value for each of its voxels, and a sidecar. */
  public static void writeNoise(
      float[] noise,
      TensorImage source,
      Path prefix,
      boolean force,
      Provenance provenance,
      Workers workers)
      throws FileException {
    OutputPlan.sparing(InputFiles.none(), force)
        .map(noiseFile(prefix), result -> new float[][] {noise})
        .write(provenance.result(source.field(), source), Progress.NONE);
  }
}
