package org.ellipsa.viewer.internal.window;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.io.Finding;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Swap;
import org.ellipsa.io.Unit;
import org.ellipsa.scan.Scan;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.ScanText;
import org.jspecify.annotations.Nullable;

/** How the file's numbers were understood and why, with the lists that overrule it. */
final class ReadingControls extends VBox {
  private final ViewerModel model;
  private final ObservableValue<Scan> scan;

  ReadingControls(ViewerModel model) {
    this.model = model;
    scan = model.scans().scan().map(OpenScan::scan);
    ObservableValue<Boolean> stored = scan.map(read -> !read.isRaw()).orElse(false);
    getStyleClass().add("sections");
    getChildren()
        .addAll(Controls.shownWhile(order(), stored), axes(), Controls.shownWhile(unit(), stored));
  }

  /** Whether the user should look at them: a choice is in doubt, or is not the header's. */
  static boolean deserveALook(Scan scan) {
    return Stream.of(scan.order(), scan.frame(), scan.unit())
        .map(Finding::basis)
        .anyMatch(basis -> basis != Finding.Basis.CONFIRMED && basis != Finding.Basis.RECORDED);
  }

  private Node order() {
    return finding(
        "Order of the values",
        Scan::order,
        override(
            "order",
            "Read as",
            "Tools store a tensor's six values in different orders. A wrong order makes most"
                + " tensors impossible.",
            List.of(Order.values()),
            Order::components,
            ReadOptions::order,
            ReadOptions::withOrder));
  }

  private Node axes() {
    return finding(
        "Axes",
        Scan::frame,
        override(
            "frame",
            "Read as",
            "The axes along which directions were measured. In the right ones, glyphs follow the"
                + " curve of the corpus callosum.",
            List.of(Frame.values()),
            frame -> Controls.capitalised(frame.description()),
            ReadOptions::frame,
            ReadOptions::withFrame),
        override(
            "flip",
            "Flip",
            "Reverses one of those axes. Colours hardly change; look at oblique fibres.",
            List.of(Flip.values()),
            Controls::capitalised,
            ReadOptions::flip,
            ReadOptions::withFlip),
        override(
            "swap",
            "Swap",
            "Exchanges axes, for a file whose voxels were reordered while its tensors were not turned.",
            List.of(Swap.values()),
            swap -> swap == Swap.NONE ? "None" : swap.name(),
            ReadOptions::swap,
            ReadOptions::withSwap));
  }

  private Node unit() {
    return finding(
        "Unit",
        Scan::unit,
        override(
            "unit",
            "Read as",
            "The unit of the file's numbers. Brain tissue is near 0.0007 mm²/s, or 0.7 µm²/ms.",
            List.of(Unit.values()),
            Unit::symbol,
            ReadOptions::unit,
            ReadOptions::withUnit));
  }

  private Node finding(String title, Function<Scan, Finding> part, Node... overrides) {
    ObservableValue<Finding> finding = scan.map(part);
    Label basis = Controls.label(finding.map(ScanText::basis), "tag");
    basis.setMinWidth(USE_PREF_SIZE);
    finding.subscribe(
        found -> {
          basis.getStyleClass().removeIf(name -> name.startsWith("basis-"));
          basis.getStyleClass().add("basis-" + (found == null ? "" : found.basis()));
        });
    VBox section =
        Controls.styled(
            new VBox(
                Controls.styled(
                    new HBox(
                        Controls.styled(new Label(title), "section-title"), new Spacer(), basis),
                    "row"),
                Controls.paragraph(finding.map(Finding::choice), "plain"),
                Controls.paragraph(finding.map(Finding::evidence), "note")),
            "section");
    section.getChildren().addAll(overrides);
    return section;
  }

  /** A list whose first entry leaves the choice to detection. */
  private <T> Node override(
      String id,
      String name,
      String help,
      List<T> values,
      Function<T, String> title,
      Function<ReadOptions, @Nullable T> get,
      BiFunction<ReadOptions, @Nullable T, ReadOptions> set) {
    return Controls.field(
        id,
        name,
        help,
        Controls.dropDown(
            Stream.concat(Stream.of(Optional.<T>empty()), values.stream().map(Optional::of))
                .toList(),
            value -> value.map(title).orElse("Automatic"),
            model.scans().options().map(how -> Optional.ofNullable(get.apply(how))),
            value -> model.reinterpret(how -> set.apply(how, value.orElse(null)))));
  }
}
