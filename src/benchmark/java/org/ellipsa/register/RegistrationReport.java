package org.ellipsa.register;

import static org.ellipsa.register.RealHeads.WORKERS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.io.FileException;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.scan.Result;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Resampler;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.TensorMean;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;

/**
 * Prints the tables of docs/validation/registration.md. Give "tensors", "t1", "reach", "heads" or
 * "noise"; the first two compare with ANTs if it is on the PATH.
 */
public final class RegistrationReport {
  private static final String LAUNCHER = "target/ellipsa/bin/ellipsa";

  /** Moving and fixed. */
  private static final String[][] PAIRS = {
    {"pairs/turned/second", "pairs/turned/first"},
    {"pairs/siemens/second", "pairs/siemens/first"},
    {"scans/thick-slices/dwi", "scans/prisma/dwi"},
    {"pairs/canon/second", "pairs/canon/first"},
    {"scans/canon/dwi", "pairs/turned/second"},
    {"dicom:9", "dicom:6"},
    {"scans/canon/dwi", "pairs/canon/second"},
    {"accuracy/real-8/noisy", "scans/thick-slices/dwi"}
  };

  private static final String[][] T1S = {
    {"pairs/siemens/t1", "pairs/siemens/first"}, {"real/t1/t1", "dicom:6"}
  };

  private RegistrationReport() {}

  /** Prints the tables that are named. */
  public static void main(String[] tables) throws IOException, InterruptedException {
    try (AntsPeer ants = new AntsPeer()) {
      for (String table : tables) {
        switch (table) {
          case "tensors" -> tensors(ants);
          case "t1" -> t1(ants);
          case "reach" -> reach();
          case "heads" -> heads();
          case "noise" -> noise();
          default -> throw new IllegalArgumentException("There is no table " + table + ".");
        }
      }
    }
  }

  /** The errors of FA and of direction in the brain. ANTs is given the FA maps. */
  private static void tensors(AntsPeer ants) throws FileException, InterruptedException {
    System.out.println("| Moving | Fixed | Headers | Ellipsa | ANTs | Ellipsa | ANTs |");
    for (String[] pair : PAIRS) {
      TensorField moving = RealHeads.denoised(pair[0]).field();
      Result fixed = RealHeads.denoised(pair[1]);
      Affine ours = RigidRegistration.of(moving, fixed.field(), WORKERS, Progress.NONE).transform();
      Optional<Affine> theirs = ants.register(fa(moving), fa(fixed.field()));
      TensorField brain = fixed.withinBrain().field();
      List<TensorField> moved = new ArrayList<>();
      for (Affine transform : List.of(Affine.IDENTITY, ours, theirs.orElse(ours))) {
        moved.add(
            new Resampler(brain.grid(), transform, WORKERS)
                .tensors(moving, TensorMean.LOG_EUCLIDEAN, Progress.NONE));
      }
      TensorField shared =
          brain.within(moved.get(1).foreground()).within(moved.get(2).foreground());
      System.out.printf(
          "| `%s` | `%s` | %s | %s | %s | %s |%n",
          pair[0],
          pair[1],
          errors(moved.get(0), shared.within(moved.get(0).foreground())),
          errors(moved.get(1), shared),
          theirs.isEmpty() ? "" : errors(moved.get(2), shared),
          ants.times(LAUNCHER));
    }
  }

  /** How far each answer from 15° and 17 mm off lies from the same tool's answer at rest. */
  private static void t1(AntsPeer ants) throws FileException, InterruptedException {
    System.out.println("| T1 | To tensors | To b = 0 | ANTs, to b = 0 | Ellipsa | ANTs |");
    for (String[] pair : T1S) {
      ScalarImage t1 = RealHeads.scalars(pair[0]);
      Result scan = RealHeads.fit(pair[1]);
      HeadFrame head = new HeadFrame(scan.brain().orElseThrow());
      List<ScalarImage> targets = List.of(RegistrationImage.of(scan.field()), RealHeads.b0(scan));
      List<Affine> rest = targets.stream().map(each -> register(t1, each).transform()).toList();
      Optional<Affine> theirRest = ants.register(t1, targets.get(1));
      double[] worst = new double[3];
      Random random = new Random(1);
      for (int trial = 0; trial < 3; trial++) {
        Affine motion = RealHeads.motion(random, 15, 17, head.centre());
        ScalarImage off = new Resampler(t1.grid(), motion, WORKERS).linear(t1);
        for (int i = 0; i < 2; i++) {
          Affine found = motion.after(register(off, targets.get(i)).transform());
          worst[i] = Math.max(worst[i], distance(head, found, rest.get(i)));
        }
        double theirs =
            ants.register(off, targets.get(1))
                .map(found -> distance(head, motion.after(found), theirRest.orElseThrow()))
                .orElse(Double.NaN);
        worst[2] = Math.max(worst[2], theirs);
      }
      System.out.printf(
          "| `%s` | %.2f mm | %.2f mm | %.2f mm | %s |%n",
          pair[0], worst[0], worst[1], worst[2], ants.times(LAUNCHER));
    }
  }

  /** From headers that are 40° and 25 mm off: how often the answer is found, and how often not. */
  private static void reach() throws FileException {
    System.out.println("| Moving | Fixed | Found | Wrong and flagged | Wrong and trusted |");
    for (String[] pair : List.of(T1S[0], T1S[1], PAIRS[2], PAIRS[3])) {
      Result scan = RealHeads.fit(pair[1]);
      ScalarImage moving =
          pair[0].endsWith("t1")
              ? RealHeads.scalars(pair[0])
              : RegistrationImage.of(RealHeads.fit(pair[0]).field());
      HeadFrame head = new HeadFrame(scan.brain().orElseThrow());
      ScalarImage whole = RegistrationImage.of(scan.field());
      for (ScalarImage fixed : List.of(whole, RealHeads.slab(whole, 6))) {
        Affine rest = register(moving, whole).transform();
        int[] outcomes = new int[3];
        Random random = new Random(2);
        for (int trial = 0; trial < 6; trial++) {
          Affine motion = RealHeads.motion(random, 40, 25, head.centre());
          RigidRegistration found = register(moving.moved(motion), fixed);
          // Distortion moves a slab by a few mm against the whole.
          boolean right = distance(head, motion.after(found.transform()), rest) < 5;
          outcomes[right && found.refusal().isEmpty() ? 0 : found.isTrusted() ? 2 : 1]++;
        }
        System.out.printf(
            "| `%s` | `%s`, %d slices | %d | %d | %d |%n",
            pair[0], pair[1], fixed.grid().size(2), outcomes[0], outcomes[1], outcomes[2]);
      }
    }
  }

  /** The agreement and the verdict for every pair of scans. */
  private static void heads() throws FileException {
    Map<String, ScalarImage> images = new LinkedHashMap<>();
    for (String name :
        List.of("canon", "philips-2mm", "philips-32", "prisma", "thick-slices", "uih", "xa30")) {
      images.put(name, RegistrationImage.of(RealHeads.fit("scans/" + name + "/dwi").field()));
    }
    for (String[] pair : T1S) {
      images.put(pair[0], RealHeads.scalars(pair[0]));
    }
    List<Map.Entry<String, ScalarImage>> all = List.copyOf(images.entrySet());
    for (int i = 0; i < all.size(); i++) {
      for (int j = 0; j < i; j++) {
        RigidRegistration found = register(all.get(i).getValue(), all.get(j).getValue());
        System.out.printf(
            "%.2f %s %s %s%n",
            found.agreement(),
            all.get(i).getKey(),
            all.get(j).getKey(),
            found.notices().stream().map(Notice::code).toList());
      }
    }
  }

  /** The agreement of two plain fits of the phantom, at 2 mm with six directions. */
  private static void noise() {
    for (int snr : new int[] {12, 8, 5}) {
      List<ScalarImage> scans = new ArrayList<>();
      for (int seed = 1; seed <= 2; seed++) {
        Acquisition settings = new Acquisition(2, 2, 2, snr, 1000, 6, seed, false);
        scans.add(RegistrationImage.of(Phantom.scan(settings, WORKERS, Progress.NONE).noisy()));
      }
      List<Affine> aligned = List.of(Affine.IDENTITY);
      double[] found = RigidRegistration.agreements(scans.get(0), scans.get(1), aligned, WORKERS);
      System.out.printf("SNR %d: %.2f%n", snr, found[0]);
    }
  }

  private static RigidRegistration register(ScalarImage moving, ScalarImage fixed) {
    return RigidRegistration.of(moving, fixed, WORKERS, Progress.NONE);
  }

  /** As a root mean square over the brain. */
  private static double distance(HeadFrame head, Affine one, Affine other) {
    Affine fromCentre = Affine.shift(head.centre());
    return head.distance(one.after(fromCentre), other.after(fromCentre));
  }

  private static ScalarImage fa(TensorField field) {
    return new ScalarImage(field.grid(), ScalarMap.FA.of(field));
  }

  private static String errors(TensorField result, TensorField reference) {
    Errors errors = Errors.of(result, reference);
    return String.format("%.4f, %.2f°", errors.faRmse(), errors.angleDegrees());
  }
}
