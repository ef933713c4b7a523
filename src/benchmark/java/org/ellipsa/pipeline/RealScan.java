package org.ellipsa.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.measure.internal.heldout.HeldOut;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/** An uncorrected raw scan, with every fit that is needed to judge any number of contenders. */
public final class RealScan {
  private static final int FOLDS = 4;

  private final HeldOut heldOut;
  private final Sharpness sharpness;

  private RealScan(DiffusionImages images, TensorField fit) {
    heldOut = new HeldOut(images, fit, FOLDS, Contender.WORKERS, Progress.NONE);
    sharpness = new Sharpness(images, fit);
  }

  private static Path folder() {
    return Path.of(System.getProperty("ellipsa.data"), "scans");
  }

  /** The scans in the data folder. */
  public static List<String> names() throws IOException {
    try (Stream<Path> scans = Files.list(folder())) {
      return scans.map(scan -> scan.getFileName().toString()).sorted().toList();
    }
  }

  /**
   * Reads dwi.nii.gz and mask.nii.gz of one of the {@link #names}, or of another folder. The
   * changes of a {@link DerivedScan} may follow, as in "uih+white+noisy".
   */
  public static RealScan read(String name) throws IOException {
    String[] words = name.split("\\+", -1);
    Path scan = folder().resolve(words[0]);
    ReadOptions options = ReadOptions.automatic().withMask(scan.resolve("mask.nii.gz"));
    Result fit =
        Scan.open(
            ScanRequest.of(scan.resolve("dwi.nii.gz"))
                .withOptions(options)
                .withCorrections(Corrections.NONE),
            Contender.WORKERS,
            Progress.NONE);
    DerivedScan derived =
        new DerivedScan(fit.scan().images().orElseThrow(), fit.field().foreground());
    for (int i = 1; i < words.length; i++) {
      derived = derived.changed(words[i]);
    }
    return new RealScan(derived.images(), derived.fit());
  }

  /** The held-out gain, which takes four runs. */
  public double gain(Contender contender) {
    return heldOut.gain(fold -> contender.denoise(fold.images(), fold.fit()));
  }

  /** What is left of a voxel's own detail, which takes two runs. */
  public Sharpness.Response sharpness(Contender contender) {
    return sharpness.of(contender);
  }
}
