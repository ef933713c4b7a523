package org.ellipsa.viewer.internal.quality;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Adds the quality view to a window. It covers the panes while its page is in front. */
public final class QualityFeature {
  private final FeatureHost host;
  private final SidebarPage page;
  private @Nullable QualityModel quality;
  private @Nullable DistortionModel distortion;

  private QualityFeature(FeatureHost host) {
    this.host = host;
    page =
        host.addPage(
            "Quality", "The verdict, head motion, distortion and the raw images", this::tab);
  }

  public static void install(FeatureHost host) {
    new QualityFeature(host).install();
  }

  private void install() {
    BooleanExpression raw = host.model().scans().corrections().isRaw();
    WindowAction toggle =
        new WindowAction("Scan quality", this::toggle)
            .keys("Q")
            .enabledWhile(raw)
            .tickedWhile(page.isInFront());
    host.addToMenu(MenuName.VIEW, toggle);
    host.addToScanPage(
        () -> Controls.stretched(toggle.button("Look at the scan's quality", Feather.ACTIVITY)));
    host.coverPanes(page.isInFront(), this::view);
    // Whoever changes how the panes look wants to see them.
    DisplayModel display = host.model().display();
    Controls.onChange(
        this::uncover, display.arrangement(), display.difference(), display.threePlanes());
    raw.subscribe(
        (before, isRaw) -> {
          if (!isRaw) {
            page.close();
          }
        });
  }

  private void toggle() {
    if (page.isInFront().get()) {
      page.close();
    } else {
      page.show();
    }
  }

  private void uncover() {
    if (page.isInFront().get()) {
      page.close();
    }
  }

  private QualityTab tab() {
    Runnable compare =
        () -> {
          page.close();
          host.model().compareWithUncorrected();
        };
    return new QualityTab(quality(), distortion(), host.model().scans().corrections(), compare);
  }

  private Node view() {
    DisplayModel display = host.model().display();
    ObservableValue<Boolean> warped = distortion().inSight();
    return new StackPane(
        Controls.shownWhile(new QualityView(quality(), display), warped.map(shown -> !shown)),
        Controls.madeWhenShown(() -> new DistortionView(distortion(), display), warped));
  }

  private DistortionModel distortion() {
    if (distortion == null) {
      distortion = new DistortionModel(host.model().scans().corrections(), page.isInFront());
    }
    return distortion;
  }

  private QualityModel quality() {
    if (quality == null) {
      host.addStylesheet(QualityFeature.class, "quality.css");
      quality = new QualityModel(host.model(), page.isInFront());
    }
    return quality;
  }
}
