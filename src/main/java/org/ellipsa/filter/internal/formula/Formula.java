package org.ellipsa.filter.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.filter.internal.formula.Expr.Operation;
import org.jspecify.annotations.Nullable;

/** A recorded formula as a list of terms, each after its operands, with equal leaves merged. */
public final class Formula {
  /** One operation or leaf. */
  public static final class Term {
    public final int index;
    public final Operation operation;
    public final List<Term> operands;
    public final @Nullable Leaf leaf;

    /** How many operands and outputs name this term. */
    public int uses;

    private Term(int index, Operation operation, List<Term> operands, @Nullable Leaf leaf) {
      this.index = index;
      this.operation = operation;
      this.operands = operands;
      this.leaf = leaf;
    }
  }

  private final List<Term> terms = new ArrayList<>();
  private final List<Term> outputs = new ArrayList<>();

  public Formula(List<Expr> results) {
    Map<Expr, Term> seen = new HashMap<>();
    Map<Leaf, Term> leaves = new HashMap<>();
    for (Expr result : results) {
      outputs.add(use(result, seen, leaves));
    }
  }

  public List<Term> terms() {
    return terms;
  }

  public List<Term> outputs() {
    return outputs;
  }

  private Term use(Expr real, Map<Expr, Term> seen, Map<Leaf, Term> leaves) {
    Leaf leaf = real.leaf();
    Term term = leaf == null ? seen.get(real) : leaves.get(leaf);
    if (term == null) {
      List<Term> operands = new ArrayList<>();
      for (Expr operand : real.operands()) {
        operands.add(use(operand, seen, leaves));
      }
      term = new Term(terms.size(), real.operation(), operands, leaf);
      terms.add(term);
      if (leaf == null) {
        seen.put(real, term);
      } else {
        leaves.put(leaf, term);
      }
    }
    term.uses++;
    return term;
  }
}
