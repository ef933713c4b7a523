package org.ellipsa.scan.internal.inspect;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;

/**
 * How often the checks of a gradient table speak up on real scans: with the scan's own table, and
 * with faults put into it. Each scan is also tried with fewer of its directions.
 */
public final class TableReport {
  private static final List<String> SCANS =
      List.of(
          "scans/canon",
          "scans/philips-2mm",
          "scans/philips-32",
          "scans/prisma",
          "scans/thick-slices",
          "scans/uih",
          "scans/xa30",
          "restless/prisma",
          "restless/thick-slices",
          "real/prisma",
          "real/water",
          "real/spine/dmri.nii.gz");
  private static final int[] DIRECTIONS = {Integer.MAX_VALUE, 12, 12, 8, 8};

  private static final int RESTLESS_TRIALS = 4;
  private static final double RESTLESS_SIZE = 3;

  private final Random random = new Random(1);
  private final Random motion = new Random(2);
  private final Map<String, int[]> counts = new LinkedHashMap<>();

  private TableReport() {}

  public static void main(String[] args) throws FileException {
    TableReport report = new TableReport();
    for (String name : SCANS) {
      Path file = TestData.path(name.contains(".") ? name : name + "/dwi.nii.gz");
      DiffusionImages scan =
          TensorReader.read(file, ReadOptions.automatic(), Workers.available(), Progress.NONE)
              .images()
              .orElseThrow();
      for (int directions : DIRECTIONS) {
        report.trial(name, report.some(scan, directions));
      }
    }
    System.out.println(
        "| Table | Trials | Called out of step | Out of step, or motion | b-values doubted | No warning |\n|---|---|---|---|---|---|");
    report.counts.forEach(
        (fault, n) ->
            System.out.printf(
                "| %s | %d | %d | %d | %d | %d |%n",
                fault, Arrays.stream(n).sum(), n[0], n[1], n[2], n[3]));
  }

  private void trial(String name, DiffusionImages scan) {
    boolean fibres = !name.contains("water");
    run("right", scan);
    run("right, with a step in gain", TableFaults.withGain(scan, scan.count() / 2, 1.3));
    int spoilt = TableFaults.weighted(scan.table()).get(scan.count() / 3);
    run("right, with one image at half its signal", TableFaults.withSpoilt(scan, spoilt, 0.5, 1));
    run("right, with half of one image so", TableFaults.withSpoilt(scan, spoilt, 0.5, 0.5));
    run("right, with one image twice as bright", TableFaults.withSpoilt(scan, spoilt, 2, 1));
    if (fibres) {
      run(
          "directions shifted by one",
          TableFaults.reordered(
              scan, false, list -> Collections.rotate(list, random.nextBoolean() ? 1 : -1)));
      run("directions reversed", TableFaults.reordered(scan, false, Collections::reverse));
      run(
          "directions shuffled",
          TableFaults.reordered(scan, false, list -> Collections.shuffle(list, random)));
      run(
          "two directions exchanged",
          TableFaults.reordered(scan, false, list -> Collections.swap(list, 0, list.size() / 2)));
    }
    run(
        "whole table shifted by one",
        TableFaults.reordered(
            scan, true, list -> Collections.rotate(list, random.nextBoolean() ? 1 : -1)));
    run("half the images at half the b-value", TableFaults.withWeakerStart(scan, 0.5));
    for (int i = 0; fibres && i < RESTLESS_TRIALS; i++) {
      DiffusionImages moved = Restless.of(scan, RESTLESS_SIZE, motion);
      run("right, with large motion", moved);
      run(
          "directions shuffled, with large motion",
          TableFaults.reordered(moved, false, list -> Collections.shuffle(list, motion)));
    }
  }

  private void run(String fault, DiffusionImages scan) {
    float[][] images = TableFaults.images(scan);
    SignalSample sample = new SignalSample(Mask.where(scan.grid(), voxel -> true), images);
    TableCheck check =
        TableCheck.of(scan, sample.logs(IntStream.range(0, images.length).toArray()));
    int column =
        switch (check.sequence()) {
          case OUT_OF_STEP -> 0;
          case DOUBTFUL -> 1;
          case IN_STEP -> 3;
          case UNTESTED -> check.weightingHolds() ? 3 : 2;
        };
    counts.computeIfAbsent(fault, key -> new int[4])[column]++;
  }

  /** The unweighted images, and at most so many of the others. */
  private DiffusionImages some(DiffusionImages scan, int directions) {
    while (true) {
      List<Integer> weighted = TableFaults.weighted(scan.table());
      Collections.shuffle(weighted, random);
      List<Integer> kept = weighted.subList(0, Math.min(directions, weighted.size()));
      DiffusionImages part =
          scan.only(
              IntStream.range(0, scan.count())
                  .filter(i -> scan.table().isUnweighted(i) || kept.contains(i))
                  .toArray());
      if (part.table().whyNoTensor().isEmpty()) {
        return part;
      }
    }
  }
}
