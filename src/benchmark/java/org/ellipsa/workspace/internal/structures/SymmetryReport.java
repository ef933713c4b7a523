package org.ellipsa.workspace.internal.structures;

import java.io.IOException;
import java.util.List;
import java.nio.file.Path;
import org.ellipsa.volume.Progress;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.volume.TensorField;
import org.ellipsa.io.TensorReader;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Workers;

import static org.ellipsa.benchmark.Timing.print;

/**
 * The midsagittal plane of each real scan. Its error is judged by turning the same voxels in the
 * scanner, and by adding noise; the last rows have no plane to find.
 */
public final class SymmetryReport {
  private static final Path DATA = Path.of(System.getProperty("ellipsa.data"));
  private static final Workers WORKERS = new Workers(1);

  private SymmetryReport() {}

  public static void main(String[] args) throws IOException {
    print("| Scan | Correlation | Yaw, ° | Roll, ° | Offset, mm | Seconds |%n|---|---|---|---|---|---|");
    for (String scan : List.of("canon", "philips-2mm", "philips-32", "prisma", "thick-slices", "uih", "xa30")) {
      row("scans/" + scan + "/dwi.nii.gz");
    }
    for (String pair : List.of("canon", "siemens", "turned")) {
      row("pairs/" + pair + "/first.nii.gz");
      row("pairs/" + pair + "/second.nii.gz");
    }
    for (String more : args) {
      row(more);
    }
  }

  private static void row(String name) throws IOException {
    TensorField field =
        TensorReader.read(DATA.resolve(name), ReadOptions.automatic(), WORKERS, Progress.NONE).field();
    long start = System.nanoTime();
    SymmetrySearch.Match match = SymmetrySearch.best(field, field.foreground(), Progress.NONE);
    Vec3 normal = match.plane().normal();
    print(
        "| %s | %.2f | %.1f | %.1f | %.1f | %.2f |",
        name,
        match.correlation(),
        Math.toDegrees(Math.atan2(normal.y(), normal.x())),
        Math.toDegrees(Math.asin(normal.z())),
        match.plane().offset(),
        (System.nanoTime() - start) / 1e9);
  }
}
