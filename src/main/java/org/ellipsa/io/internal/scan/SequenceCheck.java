package org.ellipsa.io.internal.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.internal.scan.TableCheck.Sequence;
import org.ellipsa.volume.TensorField;

/**
 * Tests whether each direction belongs to its image. A flipped or swapped axis fits the images as
 * well as the right one, but a wrong sequence leaves the fibres in the residuals, and then some
 * other sequence of the same directions fits much better.
 */
final class SequenceCheck {
  /** A shift or a reversal must leave under this share of the misfit. */
  private static final double CLEARLY_BETTER = 0.9;

  /** Free exchanges also fit some of the artefacts, so they must do better. */
  private static final double MUCH_BETTER = 0.8;

  /** Under this, what sets the images apart may be ghosts or vibration rather than fibres. */
  private static final double LEAST_ANISOTROPY = 0.035;

  private static final int LONGEST_SHIFT = 6;

  /** A larger shell is tested in parts, so that the time grows only with the number of images. */
  private static final int LARGEST_PART = 100;

  private final GradientTable table;
  private final int[] weighted;
  private final List<ShellVariation> parts = new ArrayList<>();

  SequenceCheck(LogSignals logs, GradientTable table) {
    this.table = table;
    weighted =
        IntStream.range(0, table.size()).filter(image -> !table.isUnweighted(image)).toArray();
    for (int[] shell : Shells.of(table)) {
      int count = (shell.length - 1) / LARGEST_PART + 1;
      for (int part = 0; part < count && shell.length > TensorField.COMPONENTS; part++) {
        parts.add(
            new ShellVariation(
                logs,
                Arrays.copyOfRange(
                    shell, part * shell.length / count, (part + 1) * shell.length / count)));
      }
    }
  }

  Sequence run(List<String> warnings) {
    if (parts.isEmpty()) {
      return Sequence.UNTESTED;
    }
    double given = misfit(place -> place);
    double best = misfit(place -> weighted.length - 1 - place);
    String remedy = "in reverse";
    for (int shift = -LONGEST_SHIFT; shift <= LONGEST_SHIFT; shift++) {
      int by = shift;
      double misfit =
          shift == 0 || 2 * Math.abs(shift) > weighted.length
              ? given
              : misfit(place -> Math.floorMod(place + by, weighted.length));
      if (misfit < best) {
        best = misfit;
        remedy = "shifted " + (shift > 0 ? "back" : "forward") + " by " + Math.abs(shift);
      }
    }
    double exchanged = 0;
    double anisotropy = 0;
    for (ShellVariation part : parts) {
      double least = part.misfitAfterExchanges(DirectionBasis.of(table, part.images()));
      exchanged += least;
      anisotropy = Math.max(anisotropy, part.anisotropy(least));
    }
    if (anisotropy < LEAST_ANISOTROPY) {
      return Sequence.UNTESTED;
    }
    boolean named = best < CLEARLY_BETTER * given && MUCH_BETTER * best < exchanged;
    if (!named && exchanged >= MUCH_BETTER * given) {
      return Sequence.IN_STEP;
    }
    warnings.add(
        "The directions are out of step with the images, which they fit much better "
            + (named ? remedy : "in another sequence")
            + "; do not trust these tensors, and check that the table belongs to this scan.");
    return Sequence.OUT_OF_STEP;
  }

  /**
   * The misfit if each weighted image, by its place among them, had the direction listed at
   * another.
   */
  private double misfit(IntUnaryOperator listedAt) {
    double sum = 0;
    for (ShellVariation part : parts) {
      int[] sources = part.images().clone();
      for (int i = 0; i < sources.length; i++) {
        sources[i] = weighted[listedAt.applyAsInt(Arrays.binarySearch(weighted, sources[i]))];
      }
      sum += part.misfit(DirectionBasis.of(table, sources));
    }
    return sum;
  }
}
