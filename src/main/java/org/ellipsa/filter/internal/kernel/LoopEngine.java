package org.ellipsa.filter.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.ellipsa.filter.internal.formula.Expr.Operation;
import org.ellipsa.filter.internal.formula.Formula;
import org.ellipsa.filter.internal.formula.Formula.Term;
import org.ellipsa.filter.internal.formula.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * Runs a formula as a series of short {@link Loop}s over a tile. All formulas share those loops, so
 * they are compiled within moments of starting.
 */
final class LoopEngine {
  private static final Loop[] LOOPS = Loop.values();

  /** With its 16-byte header a slot fills whole cache lines, so all slots are aligned alike. */
  private static final int SLOT_LENGTH = Kernel.TILE + 12;

  /** Runs a loop, or fetches a leaf, into {@code slots[0]}. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Step(@Nullable Loop loop, @Nullable Leaf leaf, int[] slots) {}

  private record Uniform(Leaf leaf, int slot) {}

  private final List<Step> steps = new ArrayList<>();
  private final List<Uniform> uniforms = new ArrayList<>();
  private final Slots slots = new Slots();
  private final int[] slotOf;
  private final int[] usesLeft;
  private final int[] results;

  LoopEngine(Formula formula) {
    slotOf = new int[formula.terms().size()];
    usesLeft = new int[slotOf.length];
    Arrays.fill(slotOf, -1);
    results = new int[formula.outputs().size()];
    for (int output = 0; output < results.length; output++) {
      results[output] = schedule(formula.outputs().get(output));
    }
  }

  /** Makes one thread's scratch space. The consumer then computes the tiles that it is given. */
  IntConsumer start(Sweep sweep, float[][] outputs) {
    float[][] arrays = new float[slots.count()][SLOT_LENGTH];
    for (Uniform uniform : uniforms) {
      Arrays.fill(arrays[uniform.slot], sweep.uniform(uniform.leaf));
    }
    return tile -> {
      for (Step step : steps) {
        if (step.loop != null) {
          step.loop.run(arrays, step.slots);
        } else if (step.leaf != null) {
          sweep.fetch(step.leaf, tile, arrays[step.slots[0]]);
        }
      }
      for (int output = 0; output < results.length; output++) {
        sweep.store(arrays[results[output]], tile, outputs[output]);
      }
    };
  }

  /** Adds the steps that compute a term, and returns the slot that holds it. */
  private int schedule(Term term) {
    if (slotOf[term.index] >= 0) {
      return slotOf[term.index];
    }
    usesLeft[term.index] = term.uses;
    Leaf leaf = term.leaf;
    if (leaf == null) {
      slotOf[term.index] = scheduleLoop(term);
    } else if (leaf.isUniform()) {
      slotOf[term.index] = slots.takeUnused();
      usesLeft[term.index] = Integer.MAX_VALUE;
      uniforms.add(new Uniform(leaf, slotOf[term.index]));
    } else {
      slotOf[term.index] = slots.take();
      steps.add(new Step(null, leaf, new int[] {slotOf[term.index]}));
    }
    return slotOf[term.index];
  }

  private int scheduleLoop(Term term) {
    List<Term> operands = new ArrayList<>();
    int choice = 0;
    while (match(term, LOOPS[choice].pattern, 0, operands) < 0) {
      choice++;
    }
    int[] used = new int[1 + operands.size()];
    for (int i = 0; i < operands.size(); i++) {
      used[i + 1] = schedule(operands.get(i));
    }
    for (Term operand : operands) {
      if (--usesLeft[operand.index] == 0) {
        slots.release(slotOf[operand.index]);
      }
    }
    used[0] = slots.take();
    steps.add(new Step(LOOPS[choice], null, used));
    return used[0];
  }

  /**
   * Matches a term with a pattern from one position on, collecting the terms under its dots.
   *
   * @return the position after the match, or −1
   */
  private static int match(Term term, String pattern, int at, List<Term> found) {
    if (pattern.charAt(at) == Operation.LEAF.symbol) {
      found.add(term);
      return at + 1;
    }
    // A term inside a loop is never stored, so nothing else may need it.
    if (pattern.charAt(at) != term.operation.symbol || (at > 0 && term.uses > 1)) {
      return -1;
    }
    int end = matchAll(term.operands, pattern, at + 1, found);
    if (end < 0 && (term.operation == Operation.ADD || term.operation == Operation.MULTIPLY)) {
      end = matchAll(List.of(term.operands.get(1), term.operands.get(0)), pattern, at + 1, found);
    }
    return end;
  }

  private static int matchAll(List<Term> terms, String pattern, int from, List<Term> found) {
    int before = found.size();
    int at = from;
    for (Term term : terms) {
      at = match(term, pattern, at, found);
      if (at < 0) {
        found.subList(before, found.size()).clear();
        return -1;
      }
    }
    return at;
  }
}
