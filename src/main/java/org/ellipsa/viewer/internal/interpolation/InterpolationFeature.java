package org.ellipsa.viewer.internal.interpolation;

import javafx.beans.binding.BooleanExpression;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.ellipsa.viewer.internal.display.PointerTool;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;

/** Adds the drawer that slides between two voxels. While it is open, a click picks a voxel. */
public final class InterpolationFeature {
  private final ViewerModel viewer;
  private final InterpolationModel model = new InterpolationModel();

  private InterpolationFeature(ViewerModel viewer) {
    this.viewer = viewer;
  }

  public static void install(FeatureHost host) {
    new InterpolationFeature(host.model()).addTo(host);
  }

  private void addTo(FeatureHost host) {
    BooleanExpression shown = model.pair().isNotNull();
    host.addToMenu(
        MenuName.VIEW,
        new WindowAction("The mean of two voxels", this::toggle)
            .keys("I")
            .enabledWhile(viewer.scans().isOpen())
            .tickedWhile(shown));
    host.addUnderPanes(
        shown,
        () -> {
          host.addStylesheet(InterpolationFeature.class, "interpolation.css");
          return new InterpolationView(model, model::stop);
        });

    PaneExtras extras = viewer.display().extras();
    extras.addOverlay(model.pair().map(EndMarks::new));
    PointerTool picker = (voxels, takingOut) -> voxels.voxels().findFirst().ifPresent(this::pick);
    shown.subscribe((before, now) -> extras.useTool(picker, now));
    // Whoever takes up another tool has done with this one.
    extras
        .tool()
        .subscribe(
            (before, now) -> {
              if (!picker.equals(now)) {
                model.stop();
              }
            });
    viewer
        .scans()
        .scan()
        .subscribe(
            (before, now) -> {
              if (now != null && before != null && now.path().equals(before.path())) {
                model.follow(now.field());
              } else {
                model.stop();
              }
            });
  }

  private void toggle() {
    OpenScan scan = viewer.scans().scan().get();
    SliceView view = viewer.display().view().get();
    if (model.pair().get() != null || scan == null || view == null) {
      model.stop();
    } else if (!model.start(scan.field(), view)) {
      viewer.say("This slice has no tensors; go to one through the brain.");
    }
  }

  private void pick(int voxel) {
    SliceView view = viewer.display().view().get();
    if (view != null && !model.pick(voxel, view)) {
      viewer.say("That voxel has no tensor; click inside the brain.");
    }
  }
}
