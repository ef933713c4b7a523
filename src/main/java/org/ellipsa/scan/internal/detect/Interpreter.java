package org.ellipsa.scan.internal.detect;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Unit;
import org.ellipsa.io.internal.convention.Orientation;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.load.LoadedTensors;
import org.ellipsa.io.internal.load.MaskFile;
import org.ellipsa.io.internal.result.StoredSidecar;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.inspect.InspectedImages;
import org.ellipsa.scan.internal.inspect.TableCheck;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Works out what six planes mean, be they stored or a trial fit. Each part of the convention comes
 * from the user, or else from Ellipsa's own sidecar, or else from the data with the header as a
 * prior.
 */
public final class Interpreter {
  private final LoadedFile input;
  private final ReadOptions options;
  private final HeaderPrior expected;
  private final @Nullable TableCheck check;
  private final @Nullable DiffusionImages images;
  private final @Nullable StoredSidecar sidecar;
  private final @Nullable Convention recorded;
  private final List<Notice> notices = new ArrayList<>();

  /** Takes the inspected images if the input is a series. */
  public Interpreter(LoadedFile input, @Nullable InspectedImages inspected, ReadOptions options) {
    this.input = input;
    check = inspected == null ? null : inspected.check();
    images = inspected == null ? null : inspected.images();
    this.options = options;
    expected = HeaderPrior.of(input);
    sidecar = input instanceof LoadedTensors tensors ? tensors.record().orElse(null) : null;
    recorded = sidecar == null ? null : sidecar.convention().orElse(null);
    if (check == null && options.maxB() != null) {
      notices.add(
          ConventionNotice.UNUSED_MAX_B.of(
              "The file holds tensors that are already fitted, so a limit on b has no effect",
              "leave out --max-b"));
    }
  }

  public Interpretation read(float[][] planes, Workers workers, Progress progress)
      throws FileException {
    StoredTensors stored = StoredTensors.of(input.origin().header().grid(), planes);
    if (stored.sample().length == 0) {
      throw new FileException(
          input.origin().path(),
          "holds no tensors, only zeros or NaN; check the step that made it.");
    }
    Decision<Order> order = order(stored);
    StoredTensors arranged = stored.inOrder(order.value());
    progress.report(0.2);
    // A filter smooths away the contrast by which tissue is found, so its result records it.
    Mask filtered =
        sidecar == null
            ? null
            : sidecar.mask(StoredSidecar.FOREGROUND, stored.field().grid()).orElse(null);
    Mask found = filtered != null ? filtered : tissue(arranged, images, workers);
    StoredTensors tissue = found == null ? arranged : arranged.within(found);
    progress.report(0.5);
    Decision<Unit> unit = unit(tissue, order.value());
    Decision<Orientation> axes = orientation(tissue, order.value(), unit.value(), workers);
    progress.report(0.8);
    for (Decision<?> decision : List.of(order, axes, unit)) {
      Optional.ofNullable(decision.notice()).ifPresent(notices::add);
    }
    Mask foreground = foreground(stored.field(), tissue.field(), filtered != null).foreground();
    progress.report(1);
    return new Interpretation(
        axes.value().with(order.value(), unit.value()),
        order.finding(order.value().components()),
        axes.finding(axes.value().toString()),
        unit.finding(unit.value().symbol()),
        foreground,
        options.mask() == null ? tissue.field().foreground() : foreground,
        List.copyOf(notices));
  }

  /** The tensors of a fit without their air. */
  static Mask tissue(TensorField fit, DiffusionImages images, Workers workers) {
    StoredTensors stored = StoredTensors.of(fit.grid(), TensorEncoder.planes(fit));
    return Objects.requireNonNullElse(tissue(stored, images, workers), stored.field().foreground());
  }

  private static @Nullable Mask tissue(
      StoredTensors stored, @Nullable DiffusionImages images, Workers workers) {
    Mask found = TissueFinder.find(stored, workers);
    return found == null || images == null
        ? found
        : BrightTissue.addedTo(found, stored.field().foreground(), images);
  }

  private Decision<Order> order(StoredTensors stored) throws FileException {
    Order given = options.order();
    if (check != null) {
      if (given != null && given != Order.UPPER) {
        notices.add(
            ConventionNotice.UNUSED_ORDER.of(
                "Raw images have no order of components, so the given order is ignored"));
      }
      return Decision.of(Order.UPPER, Basis.RECORDED, "Fitted by Ellipsa.");
    }
    Decision<Order> found;
    if (recorded != null) {
      found = record(recorded.order(), "order");
    } else {
      OrderEvidence evidence = new OrderEvidence(stored);
      found = evidence.weigh(expected);
      if (given == null) {
        evidence.checkTensors(input.origin().path(), found.value());
      }
    }
    return given == null
        ? found
        : found.overruledBy(
            given, given == found.value(), "the order " + found.value().components());
  }

  private Decision<Unit> unit(StoredTensors tissue, Order order) {

    Decision<Unit> found =
        check != null
            ? UnitEvidence.ofFit(tissue, check)
            : recorded != null
                ? record(recorded.unit(), "unit")
                : UnitEvidence.weigh(tissue, order, expected);
    Unit given = options.unit();
    return given == null
        ? found
        : found.overruledBy(given, given == found.value(), found.value().symbol());
  }

  /**
   * A given frame is taken as it is; a flip or a swap alone applies to the frame that was found.
   */
  private Decision<Orientation> orientation(
      StoredTensors tissue, Order order, Unit unit, Workers workers) {
    Header header = input.origin().header();
    Decision<Orientation> found =
        recorded != null
            ? record(Orientation.of(recorded), "frame")
            : detect(tissue, expected.orientations(order, unit), workers);
    Frame frame = options.frame();
    if (frame == null && options.swap() == null && options.flip() == null) {
      return found;
    }
    Orientation base = frame == null ? found.value() : Orientation.of(frame);
    Orientation given =
        new Orientation(
            base.frame(),
            requireNonNullElse(options.swap(), base.swap()),
            requireNonNullElse(options.flip(), base.flip()));
    boolean agrees = Axes.degrees(given.matrix(header), found.value().matrix(header)) < 15;
    return found.overruledBy(given, agrees, found.value().toString());
  }

  private Decision<Orientation> detect(
      StoredTensors tissue, List<Orientation> usual, Workers workers) {

    if (check == null) {
      return new FrameEvidence(tissue, input.origin().header(), usual, workers).weigh("components");
    }
    TableCheck.Sequence sequence = check.sequence();
    if (sequence == TableCheck.Sequence.OUT_OF_STEP) {
      // The fibres of a wrong fit favour some frame by chance.
      return Decision.of(
          usual.get(0),
          Basis.UNCONFIRMED,
          "The table does not fit the images, so its axes cannot be tested.");
    }
    Decision<Orientation> found =
        new FrameEvidence(tissue, input.origin().header(), usual, workers).weigh("gradients");
    if (sequence == TableCheck.Sequence.DOUBTFUL) {
      return found.unconfirmed().and("That holds only if the table is in step with the images.");
    }
    return found.and(
        sequence == TableCheck.Sequence.IN_STEP
            ? "No other sequence of the directions fits the images better."
            : "The sequence of the directions could not be tested.");
  }

  private <T> Decision<T> record(T value, String part) {

    String evidence = "Ellipsa's sidecar, which matches the image, says so.";
    return sidecar != null && sidecar.isUnconfirmed(part)
        ? new Decision<>(
            value,
            Basis.UNCONFIRMED,
            evidence + " It rests on an assumption about the image that this one was made from.",
            ConventionNotice.INHERITED_DOUBT.of(
                "The " + part + " was unconfirmed in the image that this one was made from"))
        : Decision.of(value, Basis.RECORDED, evidence);
  }

  private TensorField foreground(TensorField all, TensorField tissue, boolean isRecorded)
      throws FileException {
    Path mask = options.mask();
    if (mask != null) {
      TensorField masked = all.within(MaskFile.read(mask, all.grid(), notices::add));
      if (masked.foreground().count() == 0) {
        throw new FileException(mask, "covers no tensor; give the mask that belongs to the scan.");
      }

      return masked;
    }
    int kept = tissue.foreground().count();
    if (!options.automaticForeground() || kept == all.foreground().count()) {
      return all;
    }
    notices.add(automaticForeground(tissue.foreground(), all.foreground(), isRecorded));
    return tissue;
  }

  static Notice automaticForeground(Mask kept, Mask all, boolean isRecorded) {
    String cause =
        isRecorded
            ? "As when it was filtered, a foreground of "
            : "The volume was never masked, so an automatic foreground of ";
    return ConventionNotice.AUTOMATIC_FOREGROUND.of(
        cause + kept.count() + " of its " + all.count() + " voxels is used",
        "change that with --mask or --no-auto-mask");
  }
}
