package org.ellipsa.register;

import static org.ellipsa.register.RealHeads.WORKERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.scan.Result;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Resampler;
import org.ellipsa.space.TensorMean;
import org.ellipsa.space.VolumeMean;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * Prints what each mean does to tensors, for docs/validation/registration.md. A cell gives the mean
 * change of FA in white matter and elsewhere, the error of FA, and that of direction.
 */
public final class MeanReport {
  private static final int REPEATS = 6;

  private MeanReport() {}

  /** Prints the table. */
  public static void main(String[] args) throws FileException {
    System.out.println(
        "| Case | "
            + Arrays.toString(TensorMean.values()).replaceAll("[\\[\\]]", "").replace(",", " |")
            + " |");
    List<TensorField> noisy = new ArrayList<>();
    TensorField truth = phantom(1).truth();
    for (int seed = 1; seed <= REPEATS; seed++) {
      noisy.add(phantom(seed).noisy());
    }

    thereAndBack("phantom, no noise", truth, truth);
    thereAndBack("phantom, plain fit, against the truth", noisy.get(0), truth);
    for (String name : List.of("pairs/siemens/first", "pairs/canon/first")) {
      Result scan = RealHeads.denoised(name);
      TensorField brain = scan.withinBrain().field();
      thereAndBack("`" + name + "`, denoised", brain, brain);
    }

    row("Mean of 6 phantoms, plain fits", truth, method -> mean(noisy, method));
    List<TensorField> clean = noisy.stream().map(MeanReport::denoised).toList();
    row("Mean of 6 phantoms, denoised", truth, method -> mean(clean, method));
    row(
        "Mean of 6 phantoms, no noise, 3° and 2 mm apart",
        truth,
        m -> mean(scattered(truth, m), m));
    rescans("plain fits", RealHeads::fit);
    rescans("denoised", RealHeads::denoised);
  }

  private interface Reader {
    Result read(String name) throws FileException;
  }

  /** Two scans of a head, registered and averaged, against a third that was denoised. */
  private static void rescans(String kind, Reader reader) throws FileException {
    TensorField third = RealHeads.denoised("scans/canon/dwi").withinBrain().field();
    List<TensorField> scans = new ArrayList<>();
    List<Affine> transforms = new ArrayList<>();
    for (String name : List.of("pairs/turned/first", "pairs/turned/second")) {
      TensorField scan = reader.read(name).field();
      scans.add(scan);
      transforms.add(RigidRegistration.of(scan, third, WORKERS, Progress.NONE).transform());
    }
    row(
        "Mean of `pairs/turned`, " + kind + ", against a third scan",
        third,
        method ->
            mean(
                List.of(
                    moved(scans.get(0), third.grid(), transforms.get(0), method),
                    moved(scans.get(1), third.grid(), transforms.get(1), method)),
                method));
  }

  private static void thereAndBack(String name, TensorField field, TensorField reference) {
    Grid grid = field.grid();
    Affine turn =
        RealHeads.motion(new Random(1), 20, 1, new HeadFrame(field.foreground()).centre());
    row(
        "20° and back: " + name,
        reference,
        method -> moved(moved(field, grid, turn, method), grid, turn.inverse(), method));
  }

  /** As subjects of a group lie after their registration. */
  private static List<TensorField> scattered(TensorField field, TensorMean method) {
    Random random = new Random(1);
    List<TensorField> copies = new ArrayList<>();
    while (copies.size() < REPEATS) {
      copies.add(moved(field, field.grid(), RealHeads.motion(random, 3, 2, new double[3]), method));
    }
    return copies;
  }

  private static void row(
      String name, TensorField reference, Function<TensorMean, TensorField> result) {
    StringBuilder row = new StringBuilder("| " + name + " |");
    for (TensorMean method : TensorMean.values()) {
      TensorField field = result.apply(method);
      Errors e = Errors.of(field, reference.within(field.foreground()));
      row.append(
          String.format(
              " %+.3f, %+.3f; %.3f, %.1f° |",
              e.faBiasWhite(), e.faBiasOther(), e.faRmse(), e.angleDegrees()));
    }
    System.out.println(row.toString().replace(" -", " −"));
  }

  private static TensorField moved(TensorField field, Grid to, Affine by, TensorMean method) {
    return new Resampler(to, by, WORKERS).tensors(field, method, Progress.NONE);
  }

  private static TensorField mean(List<TensorField> fields, TensorMean method) {
    double[] weights = fields.stream().mapToDouble(field -> 1).toArray();
    return new VolumeMean(fields.get(0).grid(), method, weights, WORKERS)
        .of(fields::get, Progress.NONE);
  }

  private static TensorField denoised(TensorField field) {
    return new Denoiser(field, WORKERS).run(Settings.of(Methods.standard()), Progress.NONE).field();
  }

  private static Phantom phantom(int seed) {
    return Phantom.scan(
        new Acquisition(2, 2, 2, 18, 1000, 12, seed, false), WORKERS, Progress.NONE);
  }
}
