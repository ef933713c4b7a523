package org.ellipsa.filter.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.ellipsa.filter.internal.formula.Formula;
import org.ellipsa.filter.internal.formula.Formula.Term;
import org.ellipsa.filter.internal.formula.Leaf;
import org.ellipsa.filter.internal.kernel.SimdBytecode.Pass;

/**
 * Runs a formula as a few long loops over the Vector API, which read the planes in place and keep
 * their values in registers. That is two to three times as fast as {@link LoopEngine} once the JIT
 * compiler has done its work, and a hundred times slower until then.
 */
final class SimdEngine implements Engine {
  /** Much beyond this the JIT compiler stops inlining, and vectors become objects on the heap. */
  private static final int TERMS_PER_PASS = 80;

  /** Segments that go through all passes together, so that the scratch rows stay in cache. */
  private static final int BATCH = 16;

  /** Enough that the clock's own cost does not count, even for a loop of one term. */
  private static final int TIMED_CALLS = 4;

  private static final int ROW = BATCH * SimdSupport.LANES;
  private static final int RESULT_ROW = Kernel.TILE + SimdSupport.LANES;

  private final Engine fallback;
  private final List<Term> outputs;
  private final List<Pass> passes = new ArrayList<>();
  private final List<Leaf> uniforms = new ArrayList<>();
  private final List<Leaf> planes = new ArrayList<>();
  private final Slots slots = new Slots();
  private final int[] slotOf;
  private final int[] lastPass;
  private final int termCount;

  /** Creates an engine that leaves to another any tile whose vectors would overrun a plane. */
  SimdEngine(Formula formula, Engine fallback) {
    this.fallback = fallback;
    outputs = formula.outputs();
    slotOf = new int[formula.terms().size()];
    lastPass = new int[slotOf.length];
    List<Term> work = new ArrayList<>();
    for (Term term : formula.terms()) {
      if (term.leaf != null) {
        (term.leaf.isUniform() ? uniforms : planes).add(term.leaf);
      }
      if (term.leaf == null || outputs.contains(term)) {
        term.operands.forEach(operand -> lastPass[operand.index] = work.size() / TERMS_PER_PASS);
        work.add(term);
      }
    }
    termCount = work.size();
    for (int from = 0; from < work.size(); from += TERMS_PER_PASS) {
      passes.add(pass(work.subList(from, Math.min(work.size(), from + TERMS_PER_PASS))));
    }
  }

  @Override
  public IntConsumer start(Sweep sweep, float[][] results) {
    float[] scratch = new float[rowOffset(slots.count())];
    for (Leaf leaf : uniforms) {
      Arrays.fill(
          scratch,
          uniformOffset(leaf),
          uniformOffset(leaf) + SimdSupport.LANES,
          sweep.uniform(leaf));
    }
    float[][] inputs = planes.stream().map(sweep::plane).toArray(float[][]::new);
    int shortest = Arrays.stream(inputs).mapToInt(plane -> plane.length).min().orElse(0);
    boolean stencil = planes.stream().anyMatch(leaf -> leaf.side != Leaf.HERE);
    return tile -> {
      Segments segments = sweep.segments(tile, stencil);
      if (segments.reach > shortest) {
        fallback.start(sweep, results).accept(tile);
        return;
      }
      int[] table = segments.table;
      for (int from = 0; from < table.length; from += BATCH * Segments.ENTRIES) {
        int to = Math.min(table.length, from + BATCH * Segments.ENTRIES);
        for (Pass pass : passes) {
          pass.run(scratch, inputs, table, from, to);
        }
      }
      for (int output = 0; output < outputs.size(); output++) {
        sweep.store(scratch, output * RESULT_ROW, tile, results[output]);
      }
    };
  }

  /**
   * Exercises the loops until the JIT compiler has turned them into SIMD code.
   *
   * @return false if a loop is still slow after 20 s, as on a processor that it does not support
   */
  boolean warmUp() throws InterruptedException {
    float[] scratch = new float[rowOffset(slots.count())];
    float[][] inputs = new float[planes.size()][SimdSupport.LANES];
    int[] table = new int[BATCH * Segments.ENTRIES];
    for (int index = 0; index < passes.size(); index++) {
      Pass pass = passes.get(index);
      int terms = Math.min(TERMS_PER_PASS, termCount - index * TERMS_PER_PASS);
      // Even one term needs two loads and a store.
      long operations = TIMED_CALLS * BATCH * (terms + 3L);
      long deadline = System.nanoTime() + 20_000_000_000L;
      while (true) {
        long start = System.nanoTime();
        for (int call = 0; call < TIMED_CALLS; call++) {
          pass.run(scratch, inputs, table, 0, table.length);
        }
        long end = System.nanoTime();
        // An operation takes under a nanosecond when compiled, and some tens when not.
        if (end - start < 5 * operations) {
          break;
        }
        if (end > deadline) {
          return false;
        }
        // Empty calls count towards compilation, and cost far less than real ones do until then.
        for (int call = 0; call < 1500; call++) {
          pass.run(scratch, inputs, table, 0, 0);
        }
        Thread.sleep(2);
      }
    }
    return true;
  }

  private Pass pass(List<Term> terms) {
    SimdBytecode code = new SimdBytecode();
    Map<Term, Integer> variables = new HashMap<>();
    for (Term term : terms) {
      for (Term operand : term.operands) {
        code.push(variables.computeIfAbsent(operand, first -> load(first, code)));
      }
      int variable = term.leaf == null ? code.apply(term.operation) : load(term, code);
      variables.put(term, variable);
      if (term.leaf == null && lastPass[term.index] > passes.size()) {
        slotOf[term.index] = slots.take();
        code.storeRow(variable, rowOffset(slotOf[term.index]));
      }
      for (int output = 0; output < outputs.size(); output++) {
        if (outputs.get(output).equals(term)) {
          code.storeResult(variable, output * RESULT_ROW);
        }
      }
    }
    return code.finish();
  }

  private int load(Term term, SimdBytecode code) {
    Leaf leaf = term.leaf;
    if (leaf != null) {
      return leaf.isUniform()
          ? code.loadUniform(uniformOffset(leaf))
          : code.loadPlane(planes.indexOf(leaf), Segments.entry(leaf.sideOfValues()));
    }
    if (lastPass[term.index] == passes.size()) {
      slots.release(slotOf[term.index]);
    }
    return code.loadRow(rowOffset(slotOf[term.index]));
  }

  /** The scratch array holds a tile's results, then the uniforms, then rows between passes. */
  private int uniformOffset(Leaf leaf) {
    return outputs.size() * RESULT_ROW + uniforms.indexOf(leaf) * SimdSupport.LANES;
  }

  private int rowOffset(int slot) {
    return outputs.size() * RESULT_ROW + uniforms.size() * SimdSupport.LANES + slot * ROW;
  }
}
