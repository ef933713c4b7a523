package org.ellipsa.viewer.internal.window;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.gain.GainFeature;
import org.ellipsa.viewer.internal.interpolation.InterpolationFeature;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.quality.QualityFeature;
import org.ellipsa.viewer.internal.workspace.WorkspaceFeature;

/** Installs the self-contained features in a window. */
record Features(
    ViewerModel model,
    Menus menus,
    Toolbar toolbar,
    Pages pages,
    StandardPages standard,
    PaneArea area,
    Scene scene)
    implements FeatureHost {
  /** One line for each feature, in the order of their menu items. */
  void install() {
    SeriesFeature.install(this);
    GainFeature.install(this);
    QualityFeature.install(this);
    WorkspaceFeature.install(this);
    InterpolationFeature.install(this);
  }

  @Override
  public void addToMenu(MenuName menu, WindowAction... group) {
    menus.add(menu, List.of(group));
  }

  @Override
  public void addToToolbar(Node button) {
    toolbar.add(button);
  }

  @Override
  public void addBesidePlanes(Node button) {
    toolbar.addBesidePlanes(button);
  }

  @Override
  public SidebarPage addPage(String title, String help, Supplier<Node> content) {
    return pages.addOptional(title, help, content);
  }

  @Override
  public SidebarPage addFixedPage(String title, String help, Supplier<Node> content) {
    return pages.insertFixed(title, help, content);
  }

  @Override
  public void addUnderPanes(ObservableValue<Boolean> shown, Supplier<Node> view) {
    area.addDrawer(Controls.madeWhenShown(view, shown));
  }

  @Override
  public void addToFilterPage(Node control) {
    standard.filterAdditions().getChildren().add(control);
  }

  @Override
  public void addToScanPage(Supplier<Node> control) {
    standard.scanAdditions().add(control);
  }

  @Override
  public void coverPanes(ObservableValue<Boolean> shown, Supplier<Node> view) {
    area.coverWhile(shown, view);
  }

  @Override
  public void addStylesheet(Class<?> owner, String name) {
    scene
        .getStylesheets()
        .add(Objects.requireNonNull(owner.getResource(name), name).toExternalForm());
  }
}
