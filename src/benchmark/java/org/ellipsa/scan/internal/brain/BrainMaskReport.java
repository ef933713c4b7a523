package org.ellipsa.scan.internal.brain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.internal.load.MaskFile;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** The masks of the real heads, from their images and from their unmasked tensors. */
public final class BrainMaskReport {
  private static final Workers WORKERS = Workers.available();
  private static final double TOLERANCE_MM = 4;

  /** The published mask is about a voxel wider than the brain, so its inner part lies this deep. */
  private static final double PUBLISHED_RIM_MM = 6.1;

  private BrainMaskReport() {}

  public static void main(String[] args) throws IOException {
    Path data = Path.of(System.getProperty("ellipsa.data"));
    System.out.println(
        "| Head | ml | From images: kept | outside | From tensors: kept | outside | ms |");
    System.out.println("|---|---|---|---|---|---|---|");
    row(data, "real/prisma/dwi", "real/prisma/fsl_FA", true);
    for (String name : "canon philips-32 thick-slices prisma uih xa30".split(" ", -1)) {
      row(data, "scans/" + name + "/dwi", "scans/" + name + "/mask", false);
    }
    for (String name : new String[] {"siemens", "canon"}) {
      row(data, "pairs/" + name + "/first", "pairs/" + name + "/mask", false);
    }
  }

  /** Without a published mask, "outside" is judged by the one from the images. */
  private static void row(Path data, String scan, String mask, boolean published)
      throws IOException {
    Result result =
        Scan.open(ScanRequest.of(data.resolve(scan + ".nii.gz")), WORKERS, Progress.NONE);
    DiffusionImages images = result.scan().images().orElseThrow();
    TensorField all = images.fit(Mask.where(images.grid(), voxel -> true), WORKERS, Progress.NONE);
    long start = System.nanoTime();
    BinaryImage fromImages = binary(Brain.find(all, images, WORKERS).mask());
    long millis = (System.nanoTime() - start) / 1_000_000;
    BinaryImage fromTensors = binary(Brain.find(all, null, WORKERS).mask());
    BinaryImage given = binary(MaskFile.read(data.resolve(mask + ".nii.gz"), images.grid()));
    BinaryImage inner = published ? given.eroded(PUBLISHED_RIM_MM) : given;
    BinaryImage far = (published ? given : fromImages).dilated(TOLERANCE_MM).not();
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %.0f | %s | %s | %s | %s | %d |%n",
        scan.substring(0, scan.lastIndexOf('/')),
        Roi.of(Mask.where(images.grid(), fromImages::contains)).volume() / 1000,
        share(inner, fromImages),
        published ? share(fromImages, far) : "",
        share(inner, fromTensors),
        share(fromTensors, far),
        millis);
  }

  private static String share(BinaryImage whole, BinaryImage part) {
    return String.format(Locale.ROOT, "%.1f %%", 100.0 * whole.and(part).count() / whole.count());
  }

  private static BinaryImage binary(Mask mask) {
    return BinaryImage.where(mask.grid(), mask::contains);
  }
}
