package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import java.util.BitSet;
import org.ellipsa.correct.internal.signal.HeadTissue;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/** What the sound images of a shell predict for its outliers. */
final class Predictions {
  private Predictions() {}

  /** The outliers with a prediction for each that lies in the head. */
  static Outliers of(AlignedImages images, Outliers outliers, Workers workers) {
    float[][] values = new float[outliers.imageCount()][0];
    for (ShellModel shell : images.shells()) {
      workers.forEach(
          shell.size(),
          member -> values[shell.image(member)] = predict(images, outliers, shell, member));
    }
    return outliers.withPredictions(values);
  }

  private static float[] predict(
      AlignedImages images, Outliers outliers, ShellModel shell, int member) {
    int image = shell.image(member);
    BitSet voxels = outliers.toPredict(image);
    float[] values = new float[voxels.cardinality()];
    Arrays.fill(values, Float.NaN);
    Grid grid = images.grid();
    HeadTissue tissue = images.head().tissue();
    float[] m = images.map(image).inverse().floats();
    DeletedResiduals fit = new DeletedResiduals(shell);
    float[] logs = new float[shell.size()];
    for (int i = 0, voxel = -1; i < values.length; i++) {
      voxel = voxels.nextSetBit(voxel + 1);
      if (tissue.contains(voxel)) {
        int u = grid.coordinate(voxel, 0);
        int v = grid.coordinate(voxel, 1);
        int w = grid.coordinate(voxel, 2);
        float x = m[0] * u + m[1] * v + m[2] * w + m[3];
        float y = m[4] * u + m[5] * v + m[6] * w + m[7];
        float z = m[8] * u + m[9] * v + m[10] * w + m[11];
        for (int other = 0; other < logs.length; other++) {
          int source = shell.image(other);
          logs[other] = images.log(source, images.nearest(source, x, y, z), outliers);
        }
        // With a logarithm of zero, the deleted residual is minus the prediction.
        logs[member] = 0;
        fit.fit(logs, 0);
        values[i] =
            fit.isPredicted(member) ? images.signal(image, -fit.deleted(member)) : Float.NaN;
      }
    }
    return values;
  }
}
