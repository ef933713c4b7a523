package org.ellipsa.scan.internal.detect;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Swap;
import org.ellipsa.io.internal.convention.Orientation;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.scan.internal.detect.FibreContinuity.Lead;
import org.ellipsa.volume.Workers;

/**
 * Chooses the axes by the {@link FibreContinuity}. The candidates challenge the header's in turn,
 * and the less usual one is, the more certain its lead must be.
 */
final class FrameEvidence {
  /** The certainty that confirms a choice. */
  private static final double LIKELY = 2;

  /** The certainty that moves to the runner-up among the tools that write such a file. */
  private static final double FAIRLY_SURE = 2.6;

  /** The certainty that overrules the header in favour of any other frame. */
  private static final double SURE = 3.2;

  /** The certainty that swaps axes, which is rare and has twenty ways to win by chance. */
  private static final double SUREST = 4.5;

  /** Between frames a few degrees apart, rounding to voxels gives gains of up to about 0.02. */
  private static final double LEAST_GAIN = 0.03;

  /** Frames nearer than this are not expected to differ clearly in a small volume. */
  private static final double RIVAL_DEGREES = 35;

  private static final double SAME_DEGREES = 0.01;
  private static final int SEEDS_FOR_SWAPS = 800;

  private final Header header;
  private final FibreContinuity test;
  private final CurvedFibres curves;
  private final List<Candidate> candidates = new ArrayList<>();

  private final class Candidate {
    final Orientation orientation;
    final DMatrix3x3 axes;
    final boolean usual;
    float[] scores = new float[0];

    Candidate(Orientation orientation, DMatrix3x3 axes, boolean usual) {
      this.orientation = orientation;
      this.axes = axes;
      this.usual = usual;
    }

    void score() {
      scores = test.scores(test.ends(axes, isSwapped() ? SEEDS_FOR_SWAPS : FibreContinuity.SEEDS));
    }

    boolean isSwapped() {
      return orientation.swap() != Swap.NONE;
    }

    Lead over(Candidate other) {
      return test.lead(scores, other.scores);
    }

    boolean beats(Candidate other, double certainty) {
      Lead lead = over(other);
      return lead.certainty() > certainty
          && lead.gain() > LEAST_GAIN
          && !curves.explain(lead.gain(), axes, other.axes);
    }
  }

  /**
   * Scores every candidate.
   *
   * @param tissue with planes in the field's order
   * @param usual the axes that tools use with such a file, the likeliest first
   */
  FrameEvidence(StoredTensors tissue, Header header, List<Orientation> usual, Workers workers) {
    this.header = header;
    this.test = new FibreContinuity(tissue);
    this.curves = new CurvedFibres(tissue.field(), test);
    for (Orientation orientation : usual) {
      add(orientation, true);
    }
    Frame expected = usual.get(0).frame();
    for (Frame frame : List.of(expected, Frame.FSL, Frame.VOXEL)) {
      add(Orientation.of(frame), false);
    }
    addFlips(expected, Swap.NONE);
    addFlips(Frame.FSL, Swap.NONE);
    add(Orientation.of(Frame.LPS), false);
    addFlips(Frame.SCANNER, Swap.NONE);
    for (Swap swap : Swap.values()) {
      addFlips(expected, swap);
    }
    workers.forEach(candidates.size(), i -> candidates.get(i).score());
  }

  /** Weighs the candidates; the subject, "components" or "gradients", is for the sentences. */
  Decision<Orientation> weigh(String subject) {
    Candidate expected = candidates.get(0);
    Candidate chosen = choose();
    Candidate rival = strongestRival(chosen);
    Lead lead = chosen.over(rival);
    Orientation axes = chosen.orientation;
    boolean confirmed = chosen.beats(rival, LIKELY);
    String evidence;
    if (confirmed) {
      evidence = continuity(lead) + "these axes than in the next best, " + rival.orientation + ".";
    } else if (rival.beats(chosen, LIKELY)) {
      evidence = "The fibres lean to " + rival.orientation + ", but too weakly to be followed.";
    } else {
      evidence =
          test.seeds() == 0
              ? "There are no fibres to test."
              : "The fibres do not tell these axes from " + rival.orientation + ".";
    }
    if (chosen == expected) {
      return confirmed
          ? Decision.of(axes, Basis.CONFIRMED, evidence)
          : new Decision<>(
              axes,
              Basis.UNCONFIRMED,
              evidence,
              ConventionNotice.UNCONFIRMED_CONVENTION.of(
                  "The frame is unconfirmed, so the format's convention is used (" + axes + ")",
                  "if directions look wrong, set --frame or --flip"));
    }
    return new Decision<>(
        axes,
        confirmed ? Basis.CORRECTED : Basis.UNCONFIRMED,
        continuity(chosen.over(expected))
            + "these axes than in the format's, "
            + expected.orientation
            + (confirmed ? "." : ". " + evidence),
        ConventionNotice.CORRECTED_CONVENTION.of(
            "The fibres show that the "
                + subject
                + " are not in "
                + expected.orientation
                + "; they are read in "
                + axes
                + (confirmed ? "" : ", which is unconfirmed")));
  }

  private Candidate choose() {
    Candidate chosen = candidates.get(0);
    for (Candidate challenger : candidates.subList(1, candidates.size())) {
      boolean wins;
      if (challenger.isSwapped() && !chosen.isSwapped()) {
        wins = challenger.beats(chosen, chosen.usual ? SUREST : LIKELY);
      } else if (chosen.usual) {
        wins =
            challenger.beats(
                chosen, challenger.usual && challenger == candidates.get(1) ? FAIRLY_SURE : SURE);
      } else {
        // The header is refuted. Of two frames that differ by a slight tilt, the earlier is
        // likelier.
        boolean near = Axes.degrees(challenger.axes, chosen.axes) < RIVAL_DEGREES;
        wins = challenger.over(chosen).certainty() > (near ? LIKELY : 1);
      }
      chosen = wins ? challenger : chosen;
    }
    return chosen;
  }

  /** A swap counts only if it leads: to leave one open is no reason for doubt. */
  private Candidate strongestRival(Candidate chosen) {
    Candidate strongest = chosen;
    double least = Double.POSITIVE_INFINITY;
    for (Candidate other : candidates) {
      Lead lead = chosen.over(other);
      double certainty = lead.certainty();
      boolean rare = other.isSwapped() && !chosen.isSwapped();
      boolean leads = certainty < -(rare ? 1 : LIKELY) && lead.gain() < -LEAST_GAIN;
      boolean counts = leads || (!rare && Axes.degrees(chosen.axes, other.axes) > RIVAL_DEGREES);
      if (counts && certainty < least) {
        strongest = other;
        least = certainty;
      }
    }
    return strongest;
  }

  private void addFlips(Frame frame, Swap swap) {
    for (Flip flip : Flip.values()) {
      add(new Orientation(frame, swap, flip), false);
    }
  }

  private void add(Orientation orientation, boolean usual) {
    DMatrix3x3 axes = orientation.matrix(header);
    for (Candidate earlier : candidates) {
      if (Axes.degrees(earlier.axes, axes) < SAME_DEGREES) {
        return;
      }
    }
    candidates.add(new Candidate(orientation, axes, usual));
  }

  private static String continuity(Lead lead) {
    long percent = Math.round(100 * lead.gain() / Math.max(1 - lead.gain(), 0.01));
    return "Fibres continue " + percent + " % better in ";
  }
}
