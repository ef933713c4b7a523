package org.ellipsa.correct;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Prints how far the denoised results of each real pair are apart, in FA and direction, before and
 * after each scan is corrected by the other. The argument {@code gibbs} adds that correction;
 * {@code methods} compares the plain fit and every filter instead, on the corrected scans.
 */
public final class DistortionReport {
  private static final Workers WORKERS = Workers.available();

  private DistortionReport() {}

  public static void main(String[] args) throws IOException, FileException {
    if (List.of(args).contains("methods")) {
      printMethods();
      return;
    }
    EnumSet<Correction> kinds = EnumSet.allOf(Correction.class);
    kinds.removeIf(kind -> !Corrections.AUTO.includes(kind) && !List.of(args).contains("" + kind));
    Corrections after = Corrections.automatic(kinds);
    kinds.remove(Correction.SUSCEPTIBILITY);
    Corrections before = Corrections.automatic(kinds);
    System.out.println("| Pair | Uncorrected | By a lone b = 0 | By the whole scan |");
    System.out.println("|---|---|---|---|");
    for (RealPair pair : RealPair.ALL) {
      Mask mask = pair.mask();
      List<Path> lone = List.of(lone(pair, 1), lone(pair, 0));
      Result[][] results = new Result[3][2];
      for (int side = 0; side < 2; side++) {
        ScanRequest request = pair.request(side).withCorrections(after);
        results[0][side] = denoised(request.withCorrections(before));
        results[1][side] = denoised(request.withReversed(List.of(lone.get(side).toString())));
        results[2][side] = denoised(request.withReversed(List.of(pair.source(1 - side))));
        Files.delete(lone.get(side));
      }
      StringJoiner row = new StringJoiner(" | ", "| `" + pair.name() + "` | ", " |");
      for (Result[] both : results) {
        row.add(Rescan.of(both[0].field(), both[1].field(), mask) + fieldError(pair, both[0]));
      }
      System.out.println(row);
    }
  }

  private static void printMethods() throws FileException {
    StringJoiner header = new StringJoiner(" | ", "| Pair | Plain fit | ", " |");
    Methods.all().forEach(method -> header.add("`" + method.name() + "`"));
    System.out.println(header);
    System.out.println("|---".repeat(2 + Methods.all().size()) + "|");
    for (RealPair pair : RealPair.ALL) {
      Mask mask = pair.mask();
      Result[] fits = new Result[2];
      for (int side = 0; side < 2; side++) {
        ScanRequest request = pair.request(side).withCorrections(Corrections.AUTO);
        fits[side] =
            Scan.open(request.withReversed(List.of(pair.source(1 - side))), WORKERS, Progress.NONE);
      }
      StringJoiner row = new StringJoiner(" | ", "| `" + pair.name() + "` | ", " |");
      row.add(Rescan.of(fits[0].field(), fits[1].field(), mask).toString());
      for (Method method : Methods.all()) {
        Result one = fits[0].filter(Settings.of(method), Progress.NONE);
        Result other = fits[1].filter(Settings.of(method), Progress.NONE);
        row.add(Rescan.of(one.field(), other.field(), mask).toString());
      }
      System.out.println(row);
    }
  }

  private static Result denoised(ScanRequest request) throws FileException {
    return Scan.open(request, WORKERS, Progress.NONE)
        .filter(Settings.of(Methods.standard()), Progress.NONE);
  }

  /** One side's first image, with no table and no JSON. */
  private static Path lone(RealPair pair, int side) throws IOException, FileException {
    DiffusionImages images = pair.series(side).images();
    Path file = Files.createTempFile("b0-", ".nii");
    ImageWriter.write(images.grid(), new float[][] {images.image(0)}, file, true, WORKERS);
    return file;
  }

  private static String fieldError(RealPair pair, Result result) throws FileException {
    float[] none = new float[result.scan().grid().voxelCount()];
    return pair
        .fromFieldMap(result.scan().distortion().map(Distortion::displacement).orElse(none))
        .stream()
        .mapToObj(error -> String.format(Locale.ROOT, "; field %.2f mm", error))
        .findAny()
        .orElse("");
  }
}
