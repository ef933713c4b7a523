package org.ellipsa.viewer.internal.window;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Scan;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.LimitField;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.CorrectionSwitch;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.Reference;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.scan.ScanText;
import org.ellipsa.viewer.internal.scan.VerdictView;
import org.kordamp.ikonli.feather.Feather;

/** The verdict on the scan, what was done to it, and the controls that change that. */
final class ScanTab extends VBox {
  private final ViewerModel model;
  private final SharedActions actions;
  private final ScanModel scans;
  private final ObservableValue<Scan> scan;

  ScanTab(ViewerModel model, SharedActions actions, List<Supplier<Node>> additions) {
    this.model = model;
    this.actions = actions;
    scans = model.scans();
    scan = scans.scan().map(OpenScan::scan);
    disableProperty().bind(scans.replacing());
    getChildren()
        .addAll(
            new VerdictView(scans.corrections().assessment()),
            Controls.shownWhile(corrections(additions), scans.corrections().isRaw()),
            tissue(),
            Controls.folded(
                "more-facts",
                "The file, and all that was done",
                scans.corrections().isRaw().not(),
                this::facts),
            Controls.folded(
                "more-reading",
                "Axes and units",
                scan.map(ReadingControls::deserveALook),
                () -> new ReadingControls(model)),
            Controls.folded(
                "more-reference", "Reference", scans.reference().isNotNull(), this::reference));
  }

  private Node corrections(List<Supplier<Node>> additions) {
    VBox section = Controls.section("Corrections", new CorrectionSwitch(scans.corrections()));
    additions.forEach(control -> section.getChildren().add(control.get()));
    section
        .getChildren()
        .addAll(
            Controls.named(
                Controls.stretched(
                    actions.compareUncorrected.button("Compare with uncorrected", Feather.COLUMNS)),
                "compare-uncorrected"),
            Controls.field(
                "max-b",
                "Highest b",
                "Leaves out the images that are weighted more strongly, in s/mm². A tensor describes"
                    + " tissue well up to about 1500. Clear it to use every image.",
                new LimitField(
                    scans.options().map(ReadOptions::maxB),
                    limit -> model.reinterpret(how -> how.withMaxB(limit.orElse(null))))));
    return section;
  }

  private Node tissue() {
    Node brain =
        Controls.checkBox(
            "Only the brain",
            "Hides scalp, eyes and neck, and keeps them out of statistics and seeds (Ctrl+B). Saved"
                + " tensors keep all tissue. A scan that is not of a head is left whole.",
            actions.brainOnly.selectedProperty(),
            on -> actions.brainOnly.run());
    brain.disableProperty().bind(actions.brainOnly.disabledProperty());
    ObservableValue<Path> mask = scans.options().map(ReadOptions::mask);
    Node automatic =
        Controls.checkBox(
            "Keep air out",
            "Finds the tissue of a volume that was never masked, and filters only that.",
            scans.options().map(ReadOptions::automaticForeground),
            on -> model.reinterpret(how -> how.withAutomaticForeground(on)));
    automatic.disableProperty().bind(mask.map(any -> true).orElse(false));
    return Controls.section(
        "Tissue",
        Controls.named(brain, "brain-only"),
        Controls.named(automatic, "automatic-foreground"),
        file(
            mask.map(OpenScan::nameOf).orElse("No mask file"),
            actions.chooseMask,
            actions.removeMask));
  }

  private Node facts() {
    return Controls.styled(
        new VBox(
            Controls.paragraph(scan.map(ScanText::format), "plain"),
            Controls.paragraph(scan.map(ScanText::images), "note"),
            Controls.paragraph(scans.statistics().map(ScanText::statistics), "note"),
            Controls.paragraph(
                scans
                    .corrections()
                    .assessment()
                    .map(now -> ScanText.paragraphs(Notice.notes(now.notices()))),
                "note")),
        "section");
  }

  private Node reference() {
    ObservableValue<Reference> open = scans.reference();
    Node aligned =
        Controls.checkBox(
            "Align it with the scan",
            "For a scan of another day: turns and shifts it onto this one. One on another grid is"
                + " always aligned.",
            open.map(Reference::aligned),
            scans.references()::align);
    return Controls.styled(
        new VBox(
            Controls.note(
                "With the true tensors or another scan of this head, every pane shows its errors."),
            file(
                open.map(Reference::name).orElse("No file"),
                actions.chooseReference,
                actions.removeReference),
            Controls.shownWhile(
                Controls.named(aligned, "align-reference"), scans.reference().isNotNull()),
            Controls.paragraph(
                open.map(now -> ScanText.paragraphs(Notice.warnings(now.doubts()))), "caution")),
        "section");
  }

  private static Node file(ObservableValue<String> name, WindowAction choose, WindowAction remove) {
    return Controls.styled(
        new HBox(
            Controls.stretched(Controls.label(name)),
            Controls.shownWhile(remove.iconButton(Feather.X), remove.disabledProperty().not()),
            choose.button("Choose…", Feather.FOLDER)),
        "row");
  }
}
