package org.ellipsa.measure.internal.heldout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Parameter.Kind;
import org.ellipsa.filter.Settings;
import org.ellipsa.volume.Progress;

/**
 * Climbs to the settings with the best score by a pattern search (Hooke and Jeeves 1961): numbers
 * are multiplied or divided by a factor for as long as that helps, and then the factor shrinks.
 */
public final class SettingsSearch {
  private static final double[] FACTORS = {2, 1.4, 1.18};

  /** A smaller rise is not worth moving a slider for. */
  private static final double BETTER = 1.002;

  /** Values are rounded as a user would type them. */
  private static final MathContext TYPED = new MathContext(2);

  /** It acts only through its product with the number of steps. */
  private static final String STEP_SIZE = "step";

  /** Parameters that change together, each by this power of the factor. */
  private record Move(Map<Parameter, Integer> powers) {}

  private final ToDoubleBiFunction<Settings, Progress> scorer;
  private final Map<Settings, Double> scores = new HashMap<>();
  private Settings best;

  private SettingsSearch(Settings start, ToDoubleBiFunction<Settings, Progress> scorer) {
    this.scorer = scorer;
    best = start;
  }

  /**
   * The best settings that were found, which score no less than any of the starts.
   *
   * @param starts settings of one method, with a value for every number
   */
  public static Settings best(
      List<Settings> starts, ToDoubleBiFunction<Settings, Progress> scorer, Progress progress) {
    SettingsSearch search = new SettingsSearch(starts.get(0), scorer);
    List<Move> moves = moves(starts.get(0));
    double stages = 1 + FACTORS.length * moves.size();
    starts.forEach(start -> search.attempt(start, progress.stage(0, 0)));
    int stage = 1;
    for (double factor : FACTORS) {
      for (Move move : moves) {
        // How often a move will be repeated is not known, so the progress stands still within it.
        Progress held = progress.stage(stage / stages, stage / stages);
        if (!search.climb(move, factor, held)) {
          search.climb(move, 1 / factor, held);
        }
        stage++;
      }
    }
    progress.report(1);
    return search.best;
  }

  /** The parameters that a search changes. */
  public static List<Parameter> tuned(Settings settings) {
    return settings.method().parameters().stream()
        .filter(parameter -> parameter.kind() != Kind.CHOICE && !parameter.name().equals(STEP_SIZE))
        .toList();
  }

  private static List<Move> moves(Settings settings) {
    List<Move> moves = new ArrayList<>();
    Map<Parameter, Integer> trade = new HashMap<>();
    for (Parameter parameter : tuned(settings)) {
      moves.add(new Move(Map.of(parameter, 1)));
      trade.put(parameter, parameter.kind() == Kind.SCALE ? -1 : 1);
    }
    // More steps with lower thresholds smooth about as much: a ridge that no single move follows.
    if (trade.containsValue(1) && trade.containsValue(-1)) {
      moves.add(new Move(trade));
    }
    return moves;
  }

  /** Repeats a move for as long as it helps, and tells whether it did at all. */
  private boolean climb(Move move, double factor, Progress progress) {
    boolean helped = false;
    while (attempt(moved(move, factor), progress)) {
      helped = true;
    }
    return helped;
  }

  private boolean attempt(Settings candidate, Progress progress) {
    boolean better = score(candidate, progress) > BETTER * score(best, progress);
    if (better) {
      best = candidate;
    }
    return better;
  }

  private double score(Settings settings, Progress progress) {
    return scores.computeIfAbsent(settings, untried -> scorer.applyAsDouble(untried, progress));
  }

  private Settings moved(Move move, double factor) {
    Settings moved = best;
    for (Map.Entry<Parameter, Integer> entry : move.powers().entrySet()) {
      Parameter parameter = entry.getKey();
      double now = ((Number) best.get(parameter).orElseThrow()).doubleValue();
      moved = moved.with(parameter, scaled(parameter, now, Math.pow(factor, entry.getValue())));
    }
    return moved;
  }

  /** Stays within the slider's range, or no further outside it than the value is. */
  private static Number scaled(Parameter parameter, double now, double factor) {
    double wanted = now * factor;
    if (parameter.kind() == Kind.COUNT) {
      long rounded = Math.round(wanted);
      wanted = Math.max(1, rounded == now ? now + Math.signum(factor - 1) : rounded);
    } else {
      wanted = new BigDecimal(wanted, TYPED).doubleValue();
    }
    Parameter.Range range = parameter.useful();
    return Math.max(Math.min(range.min(), now), Math.min(wanted, Math.max(range.max(), now)));
  }
}
