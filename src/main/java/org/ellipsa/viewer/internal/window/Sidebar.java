package org.ellipsa.viewer.internal.window;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ScrollPane.ScrollBarPolicy;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.io.Target;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.display.DisplayTab;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.FilterTab;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.kordamp.ikonli.feather.Feather;

/** The pages of controls on the right, with the save button under them. */
public final class Sidebar extends BorderPane {
  /** A page of controls. */
  public enum Page {
    FILTER("Filter", "Shortcut+1", "The method and its settings"),
    DISPLAY("Display", "Shortcut+2", "Glyphs, background and difference maps"),
    REGION("Region", "Shortcut+3", "Statistics of a region that you draw"),
    SCAN("Scan", "Shortcut+4", "How the file was understood; mask and reference");

    public final String title;
    final String keys;
    final String help;

    Page(String title, String keys, String help) {
      this.title = title;
      this.keys = keys;
      this.help = help;
    }
  }

  private final Map<Page, Node> built = new EnumMap<>(Page.class);

  Sidebar(ViewerModel model, Commands commands) {
    setId("sidebar");
    HBox tabs =
        Controls.segments(
            List.of(Page.values()),
            page -> page.title,
            page -> page.help,
            commands.page,
            commands.page::set);
    tabs.getStyleClass().setAll("tabs");
    setTop(tabs);
    // A page is built when first shown, which keeps it out of the time to the first picture.
    commands.page.subscribe(
        page ->
            setCenter(built.computeIfAbsent(page, key -> scrolling(build(key, model, commands)))));
    setBottom(saving(model, commands));
  }

  private static Node build(Page page, ViewerModel model, Commands commands) {
    return switch (page) {
      case FILTER -> new FilterTab(model.filters);
      case DISPLAY -> new DisplayTab(model.display, model.preferences);
      case REGION -> new RegionTab(model.region, commands);
      case SCAN -> new ScanTab(model, commands);
    };
  }

  private static Node scrolling(Node page) {
    ScrollPane scroll = new ScrollPane(Controls.styled(page, "page"));
    scroll.setFitToWidth(true);
    scroll.setHbarPolicy(ScrollBarPolicy.NEVER);
    scroll.setMinHeight(0);
    // A control that the Tab key reaches comes into sight.
    page.sceneProperty()
        .flatMap(Scene::focusOwnerProperty)
        .subscribe(
            owner -> {
              if (owner != null && page.isFocusWithin() && owner.isFocusVisible()) {
                reveal(scroll, page.sceneToLocal(owner.localToScene(owner.getLayoutBounds())));
              }
            });
    return scroll;
  }

  private static void reveal(ScrollPane scroll, Bounds control) {
    double sight = scroll.getViewportBounds().getHeight();
    double hidden = scroll.getContent().getLayoutBounds().getHeight() - sight;
    double top = scroll.getVvalue() * hidden;
    if (hidden > 0 && (control.getMinY() < top || control.getMaxY() > top + sight)) {
      scroll.setVvalue(Numbers.clamp((control.getCenterY() - sight / 2) / hidden, 0, 1));
    }
  }

  private static Node saving(ViewerModel model, Commands commands) {
    Button save = Controls.styled(commands.saveResult.button("", Feather.SAVE), Styles.ACCENT);
    save.textProperty()
        .bind(
            model
                .filters
                .pane
                .flatMap(pane -> pane.title)
                .map(title -> "Save " + PaneContent.brief(title) + "…"));
    save.setMinWidth(0);
    Node convention =
        Controls.field(
            "target",
            "Save for",
            "The tool that will read the result. Tools differ in the order, axes and unit of a"
                + " tensor's values. The input's tool is FSL for a raw scan.",
            Controls.dropDown(
                Stream.concat(
                        Stream.of(Optional.<Target>empty()),
                        Stream.of(Target.values()).map(Optional::of))
                    .toList(),
                target -> target.map(Sidebar::title).orElse("The input's tool"),
                model.saves.target,
                model.saves.target::set));
    HBox buttons =
        new HBox(
            Controls.named(Controls.stretched(save), "save"),
            Controls.named(commands.saveFigure.iconButton(Feather.CAMERA), "figure"),
            Controls.named(commands.copyCommand.iconButton(Feather.TERMINAL), "copy-command"));
    return Controls.styled(new VBox(convention, Controls.styled(buttons, "row")), "saving");
  }

  private static String title(Target target) {
    return switch (target) {
      case FSL -> "FSL";
      case MRTRIX -> "MRtrix";
      case ANTS -> "ANTs";
      case DIPY -> "DIPY";
      case NRRD -> "3D Slicer (NRRD)";
    };
  }
}
