package org.ellipsa.io.internal.detect;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Unit;
import org.ellipsa.io.internal.convention.ConventionTransform;
import org.ellipsa.io.internal.convention.Orientation;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.load.MaskFile;
import org.ellipsa.io.internal.load.RecordedConvention;
import org.ellipsa.io.internal.scan.RawScan;
import org.ellipsa.io.internal.scan.TableCheck;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Turns stored numbers into a field. Each part of the convention comes from the user, or else from
 * Ellipsa's own sidecar, or else from the data with the header as a prior.
 */
public final class Interpreter {
  private final LoadedFile input;
  private final ReadOptions options;
  private final HeaderPrior expected;
  private final @Nullable Convention recorded;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Map<String, String> companions = new LinkedHashMap<>();

  public Interpreter(LoadedFile input, ReadOptions options) {
    this.input = input;
    this.options = options;
    this.expected = HeaderPrior.of(input);
    RecordedConvention sidecar = input.recorded();
    this.recorded = sidecar == null ? null : sidecar.convention();
    warnings.addAll(input.header().warnings());
    RawScan scan = input.scan();
    if (scan != null) {
      notices.addAll(scan.notices());
      warnings.addAll(scan.warnings());
      companions.putAll(scan.checksums());
    } else if (options.maxB() != null) {
      warnings.add("The file holds tensors that are already fitted, so --max-b has no effect.");
    }
  }

  public Interpretation read(Workers workers, Progress progress) throws FileException {
    StoredTensors stored = StoredTensors.of(input.header().grid(), input.planes().volumes());
    if (stored.sample().length == 0) {
      throw new FileException(
          input.path(), "holds no tensors, only zeros or NaN; check the step that made it.");
    }
    Verdict<Order> order = order(stored);
    StoredTensors arranged = stored.inOrder(order.value());
    progress.report(0.2);
    Mask found = TissueFinder.find(arranged, workers);
    StoredTensors tissue = found == null ? arranged : arranged.within(found);
    progress.report(0.5);
    Verdict<Unit> unit = unit(tissue, order.value());
    Verdict<Orientation> axes = orientation(tissue, order.value(), unit.value(), workers);
    progress.report(0.8);
    for (Verdict<?> verdict : List.of(order, axes, unit)) {
      if (!verdict.warning().isEmpty()) {
        warnings.add(verdict.warning());
      }
    }
    Convention convention = axes.value().with(order.value(), unit.value());
    float[][] planes =
        ConventionTransform.toField(convention, input.header())
            .apply(input.planes().volumes(), workers);
    TensorField field = foreground(stored.field(), tissue.field()).withPlanes(planes);
    progress.report(1);
    return new Interpretation(
        field,
        options.mask() == null ? tissue.field().foreground() : field.foreground(),
        convention,
        order.finding(order.value().components()),
        axes.finding(axes.value().toString()),
        unit.finding(unit.value().symbol()),
        companions,
        List.copyOf(warnings),
        List.copyOf(notices));
  }

  private Verdict<Order> order(StoredTensors stored) throws FileException {
    Order given = options.order();
    if (input.scan() != null) {
      if (given != null && given != Order.UPPER) {
        warnings.add("Raw images have no order of components, so the given order is ignored.");
      }
      return Verdict.of(Order.UPPER, Basis.RECORDED, "Fitted by Ellipsa.");
    }
    Verdict<Order> found;
    if (recorded != null) {
      found = record(recorded.order(), "order");
    } else {
      OrderEvidence evidence = new OrderEvidence(stored);
      found = evidence.weigh(expected);
      if (given == null) {
        evidence.checkTensors(input.path(), found.value());
      }
    }
    return given == null
        ? found
        : found.overruledBy(
            given, given == found.value(), "the order " + found.value().components());
  }

  private Verdict<Unit> unit(StoredTensors tissue, Order order) {
    RawScan scan = input.scan();
    Verdict<Unit> found =
        scan != null
            ? UnitEvidence.ofFit(tissue, scan.check())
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
  private Verdict<Orientation> orientation(
      StoredTensors tissue, Order order, Unit unit, Workers workers) {
    Header header = input.header();
    Verdict<Orientation> found =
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

  private Verdict<Orientation> detect(
      StoredTensors tissue, List<Orientation> usual, Workers workers) {
    RawScan scan = input.scan();
    if (scan == null) {
      return new FrameEvidence(tissue, input.header(), usual, workers).weigh("components");
    }
    TableCheck.Sequence sequence = scan.check().sequence();
    if (sequence == TableCheck.Sequence.OUT_OF_STEP) {
      // The fibres of a wrong fit favour some frame by chance.
      return Verdict.of(
          usual.get(0),
          Basis.UNCONFIRMED,
          "The table does not fit the images, so its axes cannot be tested.");
    }
    Verdict<Orientation> found =
        new FrameEvidence(tissue, input.header(), usual, workers).weigh("gradients");
    if (sequence == TableCheck.Sequence.DOUBTFUL) {
      return found.unconfirmed().and("That holds only if the table is in step with the images.");
    }
    return found.and(
        sequence == TableCheck.Sequence.IN_STEP
            ? "No other sequence of the directions fits the images better."
            : "The sequence of the directions could not be tested.");
  }

  private <T> Verdict<T> record(T value, String part) {
    RecordedConvention sidecar = input.recorded();
    String evidence = "Ellipsa's sidecar, which matches the image, says so.";
    return sidecar != null && sidecar.unconfirmed().contains(part)
        ? new Verdict<>(
            value,
            Basis.UNCONFIRMED,
            evidence + " It rests on an assumption about the image that this one was made from.",
            "The " + part + " was unconfirmed in the image that this one was made from.")
        : Verdict.of(value, Basis.RECORDED, evidence);
  }

  private TensorField foreground(TensorField all, TensorField tissue) throws FileException {
    Path mask = options.mask();
    if (mask != null) {
      // Raw images were fitted within the mask alone.
      TensorField masked = input.scan() != null ? all : all.within(MaskFile.read(mask, all.grid()));
      if (masked.foreground().count() == 0) {
        throw new FileException(mask, "covers no tensor; give the mask that belongs to the scan.");
      }
      companions.put(MaskFile.ROLE, Checksum.of(InputLoader.files(mask)));
      return masked;
    }
    int kept = tissue.foreground().count();
    if (!options.automaticForeground() || kept == all.foreground().count()) {
      return all;
    }
    notices.add(
        "The volume was never masked, so an automatic foreground of "
            + kept
            + " of its "
            + all.foreground().count()
            + " voxels is used; change that with --mask or --no-auto-mask.");
    return tissue;
  }
}
