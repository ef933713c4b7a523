package org.ellipsa.viewer.internal.window;

import atlantafx.base.controls.Spacer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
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
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.Unit;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.LimitField;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.CorrectionSwitch;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.Remarks;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.scan.ScanText;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** How the file was understood and why, with the controls that overrule it. */
final class ScanTab extends VBox {
  private final ViewerModel model;
  private final ObservableValue<TensorImage> image;

  ScanTab(ViewerModel model, SharedActions actions, List<Supplier<Node>> additions) {
    this.model = model;
    ScanModel scans = model.scans();
    image = scans.scan().map(OpenScan::image);
    ObservableValue<Remarks> remarks = scans.corrections().remarks();
    disableProperty().bind(scans.replacing());
    getChildren()
        .addAll(
            Controls.shownWhile(corrections(actions, additions), scans.corrections().isRaw()),
            Controls.section(
                "File",
                Controls.paragraph(image.map(ScanText::format), "plain"),
                Controls.paragraph(scans.statistics().map(ScanText::statistics), "note"),
                Controls.paragraph(
                    remarks.map(Remarks::warnings).map(ScanText::paragraphs), "caution"),
                Controls.paragraph(
                    remarks.map(Remarks::notices).map(ScanText::paragraphs), "note")),
            Controls.shownWhile(images(), scans.corrections().isRaw()),
            Controls.shownWhile(order(), image.map(read -> !read.isFitted()).orElse(false)),
            axes(),
            Controls.shownWhile(unit(), image.map(read -> !read.isFitted()).orElse(false)),
            foreground(actions),
            Controls.section(
                "Reference",
                Controls.note("With the true tensors loaded, every pane shows its errors."),
                file(
                    scans.reference().map(ScanModel.Reference::name),
                    actions.chooseReference,
                    actions.removeReference)));
  }

  private Node corrections(SharedActions actions, List<Supplier<Node>> additions) {
    VBox section =
        Controls.section(
            "Corrections",
            new CorrectionSwitch(model.scans().corrections()),
            Controls.named(
                Controls.stretched(
                    actions.compareUncorrected.button("Compare with uncorrected", Feather.COLUMNS)),
                "compare-uncorrected"));
    additions.forEach(control -> section.getChildren().add(control.get()));
    return section;
  }

  private Node images() {
    return Controls.section(
        "Images",
        Controls.paragraph(image.map(ScanText::images), "note"),
        Controls.field(
            "max-b",
            "Highest b",
            "Leaves out the images that are weighted more strongly, in s/mm². A tensor describes"
                + " tissue well up to about 1500. Clear it to use every image.",
            new LimitField(
                model.scans().options().map(ReadOptions::maxB),
                limit -> model.reinterpret(how -> how.withMaxB(limit.orElse(null))))));
  }

  private Node order() {
    return finding(
        "Order of the values",
        TensorImage::order,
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
        TensorImage::frame,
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
        TensorImage::unit,
        override(
            "unit",
            "Read as",
            "The unit of the file's numbers. Brain tissue is near 0.0007 mm²/s, or 0.7 µm²/ms.",
            List.of(Unit.values()),
            Unit::symbol,
            ReadOptions::unit,
            ReadOptions::withUnit));
  }

  private Node foreground(SharedActions actions) {
    ObservableValue<ReadOptions> options = model.scans().options();
    ObservableValue<Path> mask = options.map(ReadOptions::mask);
    Node automatic =
        Controls.checkBox(
            "Find the tissue if never masked",
            "Keeps air out of the filter. A volume that is already masked is left as it is.",
            options.map(ReadOptions::automaticForeground),
            on -> model.reinterpret(how -> how.withAutomaticForeground(on)));
    automatic.disableProperty().bind(mask.map(any -> true).orElse(false));
    return Controls.section(
        "Mask",
        Controls.named(automatic, "automatic-foreground"),
        file(mask.map(OpenScan::nameOf), actions.chooseMask, actions.removeMask));
  }

  private Node finding(String title, Function<TensorImage, Finding> part, Node... overrides) {
    ObservableValue<Finding> finding = image.map(part);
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

  private static Node file(ObservableValue<String> name, WindowAction choose, WindowAction remove) {
    Label label = Controls.stretched(Controls.label(name.orElse("No file")));
    return Controls.styled(
        new HBox(
            label,
            Controls.shownWhile(remove.iconButton(Feather.X), name.map(any -> true).orElse(false)),
            choose.button("Choose…", Feather.FOLDER)),
        "row");
  }
}
