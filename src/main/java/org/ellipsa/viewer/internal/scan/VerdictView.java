package org.ellipsa.viewer.internal.scan;

import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;
import org.ellipsa.notice.Notice;
import org.ellipsa.viewer.internal.controls.Controls;

/** Whether the scan can be used, and why. */
public final class VerdictView extends VBox {
  public VerdictView(ObservableValue<Assessment> assessment) {
    getStyleClass().addAll("section", "verdict");
    getChildren()
        .addAll(
            Controls.paragraph(assessment.map(Assessment::answer), "pane-title"),
            Controls.paragraph(
                assessment.map(
                    now -> ScanText.paragraphs(Notice.warnings(now.verdict().reasons()))),
                "caution"),
            Controls.paragraph(
                assessment.map(
                    now ->
                        ScanText.paragraphs(
                            Notice.warnings(
                                now.notices().stream()
                                    .filter(notice -> notice.severity() == Notice.Severity.DOUBT)
                                    .toList()))),
                "note"));
    assessment.map(Assessment::severity).subscribe(severity -> Controls.tone(this, severity));
    Controls.shownWhile(
        this,
        assessment.map(
            now -> !now.answer().isEmpty() || !Notice.warnings(now.notices()).isEmpty()));
  }
}
