package org.ellipsa.correct.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ellipsa.correct.internal.susceptibility.FieldSettings;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Workers;

/**
 * The mean images in which two series can be compared: b = 0 first, then the shell of which they
 * share most. Either or both may be missing.
 *
 * @param hasUnweighted whether the first contrast is b = 0
 */
record SharedContrasts(List<ScalarImage> first, List<ScalarImage> second, boolean hasUnweighted) {
  /** The ratio of b-values that one shell spans, as in {@link Shells#areAlike}. */
  static final double SHELL_WIDTH = 1.15;

  /** The mean of fewer directions still shows the fibres. */
  private static final int FEWEST_DIRECTIONS = 6;

  /** One shell, as the images of each series. */
  static final class Shell {
    final int[] first;
    final int[] second;

    Shell(int[] first, int[] second) {
      this.first = first;
      this.second = second;
    }

    int size() {
      return Math.min(first.length, second.length);
    }
  }

  static SharedContrasts of(Member one, Member other) {
    List<ScalarImage> first = new ArrayList<>();
    List<ScalarImage> second = new ArrayList<>();
    boolean unweighted = one.unweighted().isPresent() && other.unweighted().isPresent();
    if (unweighted) {
      first.add(one.unweighted().orElseThrow());
      second.add(other.unweighted().orElseThrow());
    }
    bestShell(one.table(), one.shells(), other.table(), other.shells())
        .ifPresent(
            shell -> {
              first.add(one.mean(shell.first));
              second.add(other.mean(shell.second));
            });
    return new SharedContrasts(first, second, unweighted);
  }

  /** Of the shells that both have, that with most images; of equals, the lowest. */
  static Optional<Shell> bestShell(
      GradientTable one, List<int[]> ones, GradientTable other, List<int[]> others) {
    Shell best = new Shell(new int[0], new int[0]);
    for (int[] first : ones) {
      for (int[] second : others) {
        Shell shell = new Shell(first, second);
        double b = (double) Shells.bValue(one, first);
        if (Shells.areAlike(b, (double) Shells.bValue(other, second))
            && shell.size() > best.size()) {
          best = shell;
        }
      }
    }
    return Optional.of(best).filter(shell -> shell.size() >= FEWEST_DIRECTIONS);
  }

  boolean isEmpty() {
    return first.isEmpty();
  }

  ImagePair pair(Workers workers) {
    return new ImagePair(first, second, FieldSettings.STANDARD, workers);
  }
}
