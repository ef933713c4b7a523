package org.ellipsa.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Stores scans in random forms and counts how they are read back. The argument is the number of
 * trials for each scan, size and kind of header; with a second argument, each miss is listed.
 */
public final class DetectionReport {
  private static final List<String> SCANS =
      List.of(
          "real/brain/brain_tensor.nii.gz",
          "real/prisma/fsl_tensor.nii.gz",
          "real/prisma/unmasked_tensor.nii.gz",
          "real/nrrd/itk_tensor.nrrd",
          "accuracy/simulated-6/noisy.nii.gz",
          "accuracy/simulated-12/noisy.nii.gz",
          "accuracy/simulated-30/noisy.nii.gz",
          "accuracy/real-8/noisy.nii.gz",
          "accuracy/real-20/noisy.nii.gz",
          "accuracy/lesions/lesioned.nii.gz");
  private static final List<String> FIBRELESS =
      List.of("real/spine/dmri.nii.gz", "real/water/dwi.nii.gz");
  private static final int[][] SIZES = {
    {999, 999, 999}, {38, 32, 10}, {16, 16, 8}, {8, 8, 8}, {999, 999, 1}
  };
  private static final List<Target> TOOLS =
      List.of(Target.FSL, Target.MRTRIX, Target.ANTS, Target.DIPY);
  private static final List<Frame> FRAMES =
      List.of(Frame.FSL, Frame.VOXEL, Frame.SCANNER, Frame.LPS);

  /** A reading this near the truth is a frame that differs only by the scan's tilt. */
  private static final double NEAR_DEGREES = 15;

  private enum Claim {
    RIGHT,
    RANDOM,
    SWAPPED
  }

  private enum Outcome {
    RIGHT,
    NEAR,
    WARNED,
    SILENT,
    REFUSED
  }

  private final Random random = new Random(1);
  private final int trials;
  private final boolean verbose;

  private DetectionReport(int trials, boolean verbose) {
    this.trials = trials;
    this.verbose = verbose;
  }

  public static void main(String[] args) throws FileException {
    DetectionReport report =
        new DetectionReport(args.length > 0 ? Integer.parseInt(args[0]) : 25, args.length > 1);
    System.out.println(
        "| Volumes | Header | Right | Within 15° | Wrong, with a warning | Wrong, silently | Refused |");
    System.out.println("|---|---|---|---|---|---|---|");
    Map<String, TensorField> brains = read(SCANS);
    for (Path phantom : List.of(Samples.sample(), Samples.sampleTruth())) {
      brains.put(phantom.toString(), read(phantom));
    }
    for (int[] size : SIZES) {
      String name =
          size[2] == 1
              ? "One slice"
              : size[0] > 100 ? "Whole brains" : size[0] + "×" + size[1] + "×" + size[2];
      report.print(name, brains, size);
    }
    Acquisition poor = new Acquisition(2.5, 2.5, 2.5, 7, 1000, 6, 1, false);
    TensorField noisy = Phantom.scan(poor, Workers.available(), Progress.NONE).noisy();
    report.print("Phantom, 6 directions, SNR 7", Map.of("phantom", noisy), SIZES[0]);
    Map<String, TensorField> circles = new LinkedHashMap<>();
    for (int i = 0; i < 48; i++) {
      Circles shape = Circles.random(report.random);
      circles.put(shape.toString(), shape.field());
    }
    new DetectionReport(Math.max(1, report.trials / 4), report.verbose)
        .print("Fibres in circles", circles, SIZES[0]);
    report.print("Spine and water", read(FIBRELESS), SIZES[0]);
  }

  private static Map<String, TensorField> read(List<String> names) throws FileException {
    Map<String, TensorField> fields = new LinkedHashMap<>();
    for (String name : names) {
      fields.put(name, read(Path.of(System.getProperty("ellipsa.data"), name)));
    }
    return fields;
  }

  private static TensorField read(Path file) throws FileException {
    return TensorReader.read(file, ReadOptions.automatic(), Workers.available(), Progress.NONE)
        .field();
  }

  private void print(String name, Map<String, TensorField> fields, int[] size) {
    for (Claim claim : Claim.values()) {
      Map<Outcome, Integer> counts = new TreeMap<>();
      fields.forEach(
          (scan, field) -> {
            for (int trial = 0; trial < trials; trial++) {
              counts.merge(trial(scan, crop(field, size), claim), 1, Integer::sum);
            }
          });
      StringBuilder row =
          new StringBuilder("| " + name + " | " + claim.name().toLowerCase(Locale.ROOT) + " |");
      for (Outcome outcome : Outcome.values()) {
        row.append(" ").append(counts.getOrDefault(outcome, 0)).append(" |");
      }
      System.out.println(row);
    }
  }

  /** A crop around a random point of the middle two fifths of the grid. */
  private TensorField crop(TensorField field, int[] wanted) {
    int[] start = new int[3];
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int whole = field.grid().size(axis);
      sizes[axis] = Math.min(wanted[axis], whole);
      int first = (int) (whole * (0.3 + 0.4 * random.nextDouble())) - sizes[axis] / 2;
      start[axis] = Math.max(0, Math.min(whole - sizes[axis], first));
    }
    return Forms.crop(field, start, sizes);
  }

  private Outcome trial(String scan, TensorField crop, Claim claim) {
    TensorField stored = Forms.restored(crop, random.nextInt(48));
    TensorField field =
        random.nextBoolean() ? stored : Forms.tilted(stored, 40 * random.nextDouble());
    Target tool = pick(TOOLS);
    Convention truth =
        switch (claim) {
          case RIGHT -> tool.convention();
          case RANDOM ->
              new Convention(
                  pick(List.of(Order.values())),
                  pick(FRAMES),
                  Swap.NONE,
                  pick(List.of(Flip.values())),
                  pick(List.of(Unit.values())));
          case SWAPPED ->
              new Convention(
                  tool.convention().order(),
                  tool.convention().frame(),
                  pick(List.of(Swap.XY, Swap.XZ, Swap.YZ, Swap.YZX, Swap.ZXY)),
                  pick(List.of(Flip.values())),
                  Unit.MM2_PER_S);
        };
    try {
      TensorImage image = Forms.read(field, truth, tool);
      double degrees = Forms.degreesOff(image, truth);
      boolean warned =
          image.order().basis() == Basis.UNCONFIRMED
              || image.unit().basis() == Basis.UNCONFIRMED
              || image.frame().basis() != Basis.CONFIRMED;
      Outcome outcome =
          degrees < 0.5
              ? Outcome.RIGHT
              : degrees < NEAR_DEGREES ? Outcome.NEAR : warned ? Outcome.WARNED : Outcome.SILENT;
      if (verbose && outcome != Outcome.RIGHT) {
        System.err.printf(
            Locale.ROOT,
            "%s %s %s %s %.0f°: %s | read as %s | %s %s%n",
            outcome,
            claim,
            scan,
            field.grid(),
            degrees,
            truth,
            image.convention(),
            image.frame().basis(),
            image.frame().evidence());
      }
      return outcome;
    } catch (FileException e) {
      if (verbose) {
        System.err.println("REFUSED " + scan + " " + e.getMessage());
      }
      return Outcome.REFUSED;
    }
  }

  private <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
