package org.ellipsa.viewer.internal.anatomy;

import java.util.function.UnaryOperator;
import javafx.beans.value.ObservableValue;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.RegistrationImage;
import org.ellipsa.register.RigidRegistration;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.labels.LabelsModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.workspace.internal.file.UnderlaySetup;

/** Registers the underlay with the scan, rigidly, and moves its labels with it in the same step. */
public final class AlignmentModel {
  private static final String REFUSED = "The underlay was not aligned";

  private final LatestService<RigidRegistration> aligner =
      new LatestService<>("aligning the underlay");
  private final ViewerModel model;
  private final UnderlayModel underlay;
  private final LabelsModel labels;

  public AlignmentModel(ViewerModel model, UnderlayModel underlay, LabelsModel labels) {
    this.model = model;
    this.underlay = underlay;
    this.labels = labels;
    model.activities().announce(aligner, () -> "Aligning the underlay…", aligner::abandon);
    Controls.onChange(aligner::abandon, underlay.opened().map(OpenUnderlay::file));
  }

  ObservableValue<Boolean> canAlign() {
    return aligner.busyProperty().flatMap(busy -> busy ? null : underlay.opened()).map(any -> true);
  }

  /** Waits for the scan's corrections, which may move the head. */
  public void align() {
    OpenUnderlay now = underlay.opened().getValue();
    if (now == null) {
      return;
    }
    Job<OpenScan> scan = model.scans().corrections().finished();
    aligner.request(
        progress ->
            RigidRegistration.of(
                now.file().image(),
                RegistrationImage.of(scan.run(progress).result().field()),
                model.workers(),
                progress),
        this::take,
        failure -> model.dialogs().showError(REFUSED, failure));
  }

  /** Places the underlay and its labels by their headers again. */
  void reset() {
    move("Place the underlay by its header", now -> now.withTransform(null));
  }

  private void take(RigidRegistration found) {
    String doubts = String.join("\n\n", Notice.warnings(found.notices()));
    if (found.refusal().isPresent()) {
      model.dialogs().showError(REFUSED, Failure.refusal(found.refusal().orElseThrow().toString()));
      return;
    }
    move("Align the underlay", now -> now.withTransform(found.transform()).withOutline(true));
    model.say("Aligned. Check that the outline follows the ventricles in all three planes (P).");
    if (!doubts.isEmpty()) {
      model.dialogs().showNotice("Check the alignment", doubts);
    }
  }

  private void move(String step, UnaryOperator<UnderlaySetup> change) {
    OpenUnderlay now = underlay.opened().getValue();
    if (now != null) {
      UnderlaySetup next = change.apply(now.setup());
      model
          .undo()
          .asOneStep(
              step,
              () -> {
                labels.follow(now.setup().transform(), next.transform());
                underlay.change(step, any -> next);
              });
    }
  }
}
