package org.ellipsa.scan.internal.detect;

import java.util.List;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.Swap;
import org.ellipsa.io.Unit;
import org.ellipsa.io.internal.convention.Orientation;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.load.LoadedSeries;
import org.ellipsa.io.internal.load.LoadedTensors;
import org.jspecify.annotations.Nullable;

/**
 * What a file's header and name lead one to expect. It is a prior: the data are the judge.
 *
 * @param stated whether the header says so, as opposed to this being the commonest habit
 */
record HeaderPrior(LoadedFile input, Order order, boolean stated) {
  static HeaderPrior of(LoadedFile input) {
    VoxelData original = original(input);
    if (original == null || original.count() != ValueLayout.SIX.count()) {
      return new HeaderPrior(input, Order.UPPER, true);
    }
    return new HeaderPrior(
        input, input.origin().header().order(), input.origin().header().statesOrder());
  }

  /** The axes of the tools that write an order and a unit, the likeliest first. */
  List<Orientation> orientations(Order found, Unit unit) {
    if (input instanceof LoadedSeries series) {
      return List.of(Orientation.of(series.frame()));
    }
    if (input.origin().header().hasMeasurementFrame() && found == Order.UPPER) {
      return List.of(Orientation.of(Frame.MEASUREMENT));
    }
    Orientation fsl = Orientation.of(Frame.FSL);
    Orientation voxel = Orientation.of(Frame.VOXEL);
    Orientation lps = Orientation.of(Frame.LPS);
    return switch (found) {
      case UPPER -> List.of(fsl);
      case LOWER ->
          input.origin().header().suggestsDipy(input.origin().path())
              ? List.of(fsl, voxel, lps)
              : List.of(voxel, fsl, lps);
      case DIAGONAL ->
          unit == Unit.UM2_PER_S
              ? List.of(new Orientation(Frame.FSL, Swap.NONE, Flip.Y), voxel, fsl)
              : List.of(Orientation.of(Frame.SCANNER));
    };
  }

  /** Whether the tools that write an order are known to use a unit. */
  boolean isUsual(Order found, Unit unit) {
    VoxelData original = original(input);
    return switch (unit) {
      case MM2_PER_S -> true;
      case UM2_PER_MS -> found == Order.LOWER;
      case UM2_PER_S -> found == Order.DIAGONAL;
      case M2_PER_S ->
          found == Order.LOWER
              || (original != null && original.count() == ValueLayout.CAMINO.count());
      case MM2_PER_MS -> false;
    };
  }

  private static @Nullable VoxelData original(LoadedFile input) {
    return input instanceof LoadedTensors tensors ? tensors.original() : null;
  }
}
