package org.ellipsa.correct;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** The steps that the tests of corrections share. */
final class Scans {
  static final Workers WORKERS = Workers.available();

  private Scans() {}

  static CorrectedImages correct(DiffusionImages scan) {
    return correct(scan, "auto");
  }

  static CorrectedImages correct(DiffusionImages scan, String corrections) {
    return Corrector.correct(
        scan,
        all(scan),
        Corrections.parse(corrections),
        OptionalInt.empty(),
        WORKERS,
        Progress.NONE);
  }

  static Mask all(DiffusionImages scan) {
    return Mask.where(scan.grid(), voxel -> true);
  }

  static DiffusionImages copy(DiffusionImages scan) {
    float[][] images = new float[scan.count()][];
    Arrays.setAll(images, image -> scan.image(image).clone());
    return scan.with(images, scan.table());
  }

  static void scale(float[] image, float factor, IntPredicate where) {
    for (int voxel = 0; voxel < image.length; voxel++) {
      image[voxel] *= where.test(voxel) ? factor : 1;
    }
  }

  static List<String> codes(List<Notice> notices) {
    return notices.stream().map(Notice::code).toList();
  }

  /** The tensors where the first image of a {@link MovingHead} is bright. */
  static TensorField fit(DiffusionImages scan) {
    float[] first = scan.image(0);
    return scan.fit(Mask.where(scan.grid(), voxel -> first[voxel] > 800), WORKERS, Progress.NONE);
  }

  static Errors errors(DiffusionImages scan, DiffusionImages still) {
    return Errors.of(scan.fit(all(scan), WORKERS, Progress.NONE), fit(still));
  }
}
