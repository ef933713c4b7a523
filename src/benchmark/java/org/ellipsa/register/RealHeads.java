package org.ellipsa.register;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** The real scans of the reports on registration. "dicom:6" is series 6 of that folder. */
final class RealHeads {
  static final Workers WORKERS = Workers.available();

  private RealHeads() {}

  static Result fit(String name) throws FileException {
    return Scan.open(request(name), WORKERS, Progress.NONE);
  }

  /** Distortion is left in, as it is in a scan that has no reversed partner. */
  static Result denoised(String name) throws FileException {
    ScanRequest request =
        request(name).withCorrections(Corrections.parse("auto:motion,eddy,slices,gain"));
    return Scan.open(request, WORKERS, Progress.NONE)
        .filter(Settings.of(Methods.standard()), Progress.NONE);
  }

  static ScalarImage scalars(String name) throws FileException {
    return ScalarFile.read(path(name + ".nii.gz"), "an image", Progress.NONE).image();
  }

  /** The first image of a raw scan, which is unweighted in all of these. */
  static ScalarImage b0(Result raw) {
    return new ScalarImage(raw.scan().grid(), raw.scan().images().orElseThrow().image(0));
  }

  /** Some slices from the middle. */
  static ScalarImage slab(ScalarImage image, int slices) {
    Grid grid = image.grid();
    int first = (grid.size(2) - slices) / 2;
    Affine placed = Affine.toScanner(grid).after(Affine.shift(new double[] {0, 0, first}));
    return new ScalarImage(
        new Grid(grid.size(0), grid.size(1), slices, placed.entries()),
        Arrays.copyOfRange(
            image.values(), first * grid.stride(2), (first + slices) * grid.stride(2)));
  }

  /** A rotation about a random axis through a centre, and a shift in a random direction. */
  static Affine motion(Random random, double degrees, double millimetres, double[] centre) {
    Affine toCentre = Affine.shift(centre);
    Affine motion =
        Affine.rigid(vector(random, Math.toRadians(degrees)), vector(random, millimetres));
    return toCentre.after(motion).after(toCentre.inverse());
  }

  private static double[] vector(Random random, double length) {
    Vec3 v = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    return new double[] {length * v.x(), length * v.y(), length * v.z()};
  }

  private static ScanRequest request(String name) {
    int colon = name.indexOf(':');
    return colon < 0
        ? ScanRequest.of(path(name + ".nii.gz"))
        : ScanRequest.of(path(name.substring(0, colon)))
            .withOptions(ReadOptions.automatic().withSeries(name.substring(colon + 1)));
  }

  private static Path path(String relative) {
    return Path.of(System.getProperty("ellipsa.data"), relative);
  }
}
