package org.ellipsa.workspace.internal.structures;

import static org.ellipsa.benchmark.Timing.print;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * The midsagittal plane of each real scan, within its brain. The last row is a phantom of water,
 * which has none. The two scans of a pair should agree, but for how the head moved between them.
 */
public final class SymmetryReport {
  private static final Path DATA = Path.of(System.getProperty("ellipsa.data"));
  private static final Workers WORKERS = new Workers(1);

  private SymmetryReport() {}

  public static void main(String[] args) throws IOException {
    print("| Scan | Correlation | Yaw, ° | Roll, ° | Offset, mm | %n|---|---|---|---|---|");
    for (String scan :
        List.of("canon", "philips-2mm", "philips-32", "prisma", "thick-slices", "uih", "xa30")) {
      row("scans/" + scan + "/dwi.nii.gz");
    }
    for (String pair : List.of("canon", "siemens", "turned")) {
      row("pairs/" + pair + "/first.nii.gz");
      row("pairs/" + pair + "/second.nii.gz");
    }
    row("harder/slab-64/dwi.nii.gz");
    row("real/water/dwi.nii.gz");
  }

  private static void row(String name) throws IOException {
    TensorField field =
        Scan.open(ScanRequest.of(DATA.resolve(name)), WORKERS, Progress.NONE).withinBrain().field();
    SymmetrySearch.Match match = SymmetrySearch.best(field, field.foreground(), Progress.NONE);
    Vec3 normal = match.plane().normal();
    print(
        "| %s | %.2f | %.1f | %.1f | %.1f |",
        name,
        match.correlation(),
        Math.toDegrees(Math.atan2(normal.y(), normal.x())),
        Math.toDegrees(Math.asin(normal.z())),
        match.plane().offset());
  }
}
