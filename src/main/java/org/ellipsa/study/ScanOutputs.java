package org.ellipsa.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The files that a study writes for one scan.
 *
 * @param maps whether the maps and the mask are among them
 */
record ScanOutputs(Path tensors, @Nullable Target target, boolean maps) {
  /** Every file but the sidecars. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(tensors));
    files.addAll(mapPlan(false).files());
    return files;
  }

  /** Refuses to replace what may not be. */
  void check(InputFiles inputs, boolean replaceTensors, boolean replaceMaps) throws FileException {
    OutputPlan.sparing(inputs, replaceTensors).tensors(tensors, target).check();
    mapPlan(replaceMaps).check();
  }

  /**
   * Writes the files, which must have been checked.
   *
   * @param mapped the tensors to make the maps of, whose foreground is the mask
   */
  List<Notice> write(Result result, Result mapped, Progress progress) throws FileException {
    double share = maps ? 0.4 : 1;
    List<Notice> notices =
        OutputPlan.sparing(InputFiles.none(), true)
            .tensors(tensors, target)
            .write(result, progress.stage(0, share));
    if (maps) {
      mapPlan(true).write(mapped, progress.stage(share, 1));
    }
    return notices;
  }

  /** As dtifit names them: dti_FA beside dti_tensor. */
  private OutputPlan mapPlan(boolean force) {
    OutputPlan plan = OutputPlan.sparing(InputFiles.none(), force);
    Path prefix =
        tensors.resolveSibling(ImageNames.stem(tensors).replaceFirst("(?<=.)_tensor$", ""));
    return maps
        ? plan.maps(prefix).map(OutputPlan.mapFile(prefix, "mask"), ScanOutputs::mask)
        : plan;
  }

  private static float[][] mask(Result result) {
    float[] inside = new float[result.field().grid().voxelCount()];
    for (int voxel : result.field().foreground().voxels()) {
      inside[voxel] = 1;
    }
    return new float[][] {inside};
  }
}
