package org.ellipsa.scan.internal.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Tests whether each direction belongs to its image. A flipped or swapped axis fits the images as
 * well as the right one, but a wrong sequence leaves the fibres in the residuals, and then some
 * other sequence of the same directions fits much better. The benchmark TableReport counts what
 * these limits find and miss.
 */
final class SequenceCheck {
  /** A shift or a reversal must leave under this share of the misfit. */
  private static final double CLEARLY_BETTER = 0.9;

  /** Free exchanges also fit some of the artefacts, so they must do better. */
  private static final double MUCH_BETTER = 0.8;

  /** With few directions, some sequence also fits a part of the head's motion. */
  private static final double FAR_BETTER = 0.65;

  /** With fewer degrees of freedom than this, one of the shifts fits some artefact by chance. */
  private static final int AMPLE_SPARE = 5;

  /** Where all fibres run one way, the right sequence leaves under this share in the levels. */
  private static final double LEVELS_EXPLAINED = 0.05;

  /** Under this, what sets the images apart may be ghosts or vibration rather than fibres. */
  private static final double LEAST_ANISOTROPY = 0.035;

  /** In the logarithm; from one image to the next, a real scan's level changes by about 0.03. */
  private static final double ERRATIC = 0.15;

  static final String EXCHANGED = "in another sequence";

  /** In the logarithm: a brain's levels have a smaller standard deviation than this. */
  private static final double COMMON_DIRECTION = 0.06;

  private static final int LONGEST_SHIFT = 6;

  /** In a shell. Each takes a degree of freedom, and many would fit a wrong sequence too. */
  private static final int MOST_JOLTS = 2;

  /** A larger shell is tested in parts, so that the time grows only with the number of images. */
  private static final int LARGEST_PART = 100;

  private final GradientTable table;
  private final double[] levels;
  private final int[] weighted;
  private final List<ShellVariation> parts = new ArrayList<>();
  private final List<Trial> shifts = new ArrayList<>();
  private final Trial given;
  private final int spare;

  /** The misfit after free exchanges. */
  private double exchanged;

  private double anisotropy;

  /**
   * One sequence of the directions, with the sums of squares that a tensor leaves unexplained.
   *
   * @param misfit of the contrast within the images
   * @param levelMisfit of their brightness, which is all that parallel fibres change
   */
  private record Trial(String name, double misfit, double levelMisfit) {}

  SequenceCheck(LogSignals logs, GradientTable table, double[] levels) {
    this.table = table;
    this.levels = levels;
    weighted =
        IntStream.range(0, table.size()).filter(image -> !table.isUnweighted(image)).toArray();
    for (int[] shell : Shells.of(table)) {
      int count = (shell.length - 1) / LARGEST_PART + 1;
      for (int part = 0; part < count && shell.length > TensorField.COMPONENTS; part++) {
        add(
            new ShellVariation(
                logs,
                Arrays.copyOfRange(
                    shell, part * shell.length / count, (part + 1) * shell.length / count)));
      }
    }
    spare = parts.stream().mapToInt(ShellVariation::spare).sum();
    given = trial("as listed", place -> place);
    shifts.add(trial("in reverse", place -> weighted.length - 1 - place));
    for (int shift = 1; shift <= LONGEST_SHIFT && 2 * shift <= weighted.length; shift++) {
      int by = shift;
      shifts.add(trial("shifted forward by " + by, place -> place - by));
      shifts.add(trial("shifted back by " + by, place -> place + by));
    }
  }

  /** Whether there was anything to test the sequence by. */
  boolean isTestable() {
    return spare > 1 && anisotropy >= LEAST_ANISOTROPY;
  }

  /** A sentence on a shift so plain that no fault of the b-values could mimic it. */
  Optional<String> clearShift() {
    if (spare < AMPLE_SPARE || levelsVouch()) {
      return Optional.empty();
    }
    Trial best = Collections.min(shifts, Comparator.comparingDouble(Trial::levelMisfit));
    boolean parallel =
        given.levelMisfit > spare * LEAST_ANISOTROPY * LEAST_ANISOTROPY
            && best.levelMisfit < LEVELS_EXPLAINED * given.levelMisfit
            && CLEARLY_BETTER * best.misfit < given.misfit;
    return shift(CLEARLY_BETTER).or(() -> sentence(parallel, best.name));
  }

  /** A sentence, if another sequence fits much better and head motion cannot be the reason. */
  Optional<String> fault() {
    if (levelsVouch()) {
      return Optional.empty();
    }
    return shift(neededShare())
        .or(() -> sentence(spare >= AMPLE_SPARE && isDisordered() && !isJolted(), EXCHANGED))
        .or(this::erraticLevels);
  }

  /** Whether another sequence fits much better, be it through head motion. */
  boolean isSuspect() {
    double share = spare < AMPLE_SPARE ? FAR_BETTER : CLEARLY_BETTER;
    return !levelsVouch() && (isShifted(share) || isDisordered());
  }

  private boolean isDisordered() {
    return isTestable() && exchanged < neededShare() * given.misfit && !isSmooth();
  }

  private double neededShare() {
    return spare < AMPLE_SPARE ? FAR_BETTER : MUCH_BETTER;
  }

  /**
   * Parallel fibres fit any sequence but for the levels. A gain or a drift changes those seldom.
   */
  private Optional<String> erraticLevels() {
    for (ShellVariation part : parts) {
      double[] own = Shells.pick(levels, part.images());
      double[] rest = DirectionBasis.residuals(DirectionBasis.of(table, part.images()), own);
      if (part.spare() >= AMPLE_SPARE
          && jitter(own) > ERRATIC
          && jitter(rest) > Math.max(ERRATIC, jitter(own) / 2)) {
        return Optional.of(
            "The images' brightness does not follow their directions, which are probably out of step with the images");
      }
    }
    return Optional.empty();
  }

  /**
   * Whether fibres with a common direction make the levels follow the listed directions. That
   * settles it. Such a sample, often a phantom, also leaves patterns that another sequence fits by
   * chance: those of crossing fibres, and the greater noise of its darker images.
   */
  private boolean levelsVouch() {
    double squares = 0;
    int freedom = 0;
    for (ShellVariation part : parts) {
      double[] own = Shells.pick(levels, part.images());
      double mean = Arrays.stream(own).average().orElse(0);
      squares += Arrays.stream(own).map(level -> (level - mean) * (level - mean)).sum();
      freedom += own.length - 1;
    }
    return spare > 1
        && squares > freedom * COMMON_DIRECTION * COMMON_DIRECTION
        && given.levelMisfit / spare < LEVELS_EXPLAINED * squares / freedom;
  }

  /** Whether crossing fibres explain the listed sequence as well as a tensor does the best one. */
  private boolean isSmooth() {
    double misfit = 0;
    int freedom = 0;
    for (ShellVariation part : parts) {
      DMatrixRMaj basis =
          part.images().length < DirectionBasis.LEAST_FOR_FOURTH_ORDER
              ? DirectionBasis.of(table, part.images())
              : DirectionBasis.fourthOrder(table, part.images());
      misfit += part.misfit(basis);
      freedom += part.images().length - 1 - basis.numCols;
    }
    return CLEARLY_BETTER * misfit / freedom < exchanged / spare;
  }

  /**
   * Whether jolts of the head explain the listed sequence as well as a tensor does the best one.
   */
  private boolean isJolted() {
    double misfit = 0;
    int freedom = 0;
    for (ShellVariation part : parts) {
      int jolts = Math.min(MOST_JOLTS, part.spare() / 2);
      misfit += part.misfitAfterJolts(DirectionBasis.of(table, part.images()), jolts);
      freedom += part.spare() - jolts;
    }
    return CLEARLY_BETTER * misfit / freedom < Math.min(exchanged, bestShift().misfit) / spare;
  }

  /** The median change from each value to the next. */
  private static double jitter(double[] values) {
    float[] changes = new float[values.length - 1];
    for (int i = 0; i < changes.length; i++) {
      changes[i] = (float) Math.abs(values[i + 1] - values[i]);
    }
    return OrderStatistics.median(changes);
  }

  private Optional<String> shift(double share) {
    return sentence(isShifted(share) && !isJolted(), bestShift().name);
  }

  /** Whether the best shift leaves under a share of the misfit, and exchanges add little to it. */
  private boolean isShifted(double share) {
    double misfit = bestShift().misfit;
    return isTestable() && misfit < share * given.misfit && MUCH_BETTER * misfit < exchanged;
  }

  private Trial bestShift() {
    return Collections.min(shifts, Comparator.comparingDouble(Trial::misfit));
  }

  private static Optional<String> sentence(boolean holds, String how) {
    return holds ? Optional.of(outOfStep(how)) : Optional.empty();
  }

  static String outOfStep(String how) {
    return "The directions are out of step with the images, which they fit much better " + how;
  }

  private void add(ShellVariation part) {
    parts.add(part);
    double least = part.misfitAfterExchanges(DirectionBasis.of(table, part.images()));
    exchanged += least;
    anisotropy = Math.max(anisotropy, part.anisotropy(least));
  }

  /** Gives each weighted image, by its place among them, the direction listed at another. */
  private Trial trial(String name, IntUnaryOperator listedAt) {
    double misfit = 0;
    double levelMisfit = 0;
    for (ShellVariation part : parts) {
      int[] sources = part.images().clone();
      for (int i = 0; i < sources.length; i++) {
        int place = listedAt.applyAsInt(Arrays.binarySearch(weighted, sources[i]));
        sources[i] = weighted[Math.floorMod(place, weighted.length)];
      }
      DMatrixRMaj basis = DirectionBasis.of(table, sources);
      double left = part.misfit(basis);
      misfit += left;
      // The exchanges may stop short of the right sequence, and then understate the fibres.
      anisotropy = Math.max(anisotropy, part.anisotropy(left));
      for (double rest : DirectionBasis.residuals(basis, Shells.pick(levels, part.images()))) {
        levelMisfit += rest * rest;
      }
    }
    return new Trial(name, misfit, levelMisfit);
  }
}
