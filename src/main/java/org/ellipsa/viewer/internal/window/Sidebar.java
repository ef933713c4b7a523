package org.ellipsa.viewer.internal.window;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.Map;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ScrollPane.ScrollBarPolicy;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.save.SaveModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.kordamp.ikonli.feather.Feather;

/** The pages of controls on the right, with the save button under them. */
final class Sidebar extends BorderPane {
  private final Pages pages;
  private final Map<Pages.Page, Node> built = new HashMap<>();
  private final HBox optionalTabs = Controls.styled(new HBox(), "tabs", "optional");

  Sidebar(ViewerModel model, SharedActions actions, Pages pages) {
    this.pages = pages;
    setId("sidebar");
    Node tabs =
        Controls.segments(
            pages.fixed(), Pages.Page::title, Pages.Page::help, pages.front(), Pages.Page::show);
    setTop(new VBox(Controls.styled(tabs, "tabs"), optionalTabs));
    showOptionalTabs();
    pages.opened().subscribe(this::showOptionalTabs);
    pages
        .front()
        .map(page -> built.computeIfAbsent(page, key -> scrolling(key.build())))
        .subscribe(this::setCenter);
    setBottom(saving(model, actions));
  }

  private void showOptionalTabs() {
    optionalTabs.getChildren().clear();
    for (Pages.Page page : pages.opened()) {
      ToggleButton tab = Controls.toggle(page.title(), page.isInFront(), page::show);
      Button close = new WindowAction("Close " + page.title(), page::close).iconButton(Feather.X);
      optionalTabs.getChildren().addAll(Controls.explained(tab, page.help()), close);
    }
    optionalTabs.setManaged(!pages.opened().isEmpty());
    optionalTabs.setVisible(optionalTabs.isManaged());
  }

  private static Node scrolling(Node page) {
    ScrollPane scroll = new ScrollPane(Controls.styled(page, "page"));
    scroll.setFitToWidth(true);
    scroll.setHbarPolicy(ScrollBarPolicy.NEVER);
    scroll.setMinHeight(0);
    // The skin caches the page as one picture, which each move of a slider would paint afresh.
    scroll
        .skinProperty()
        .subscribe(
            (before, skin) ->
                scroll.getChildrenUnmodifiable().forEach(part -> part.setCache(false)));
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
    double height = scroll.getViewportBounds().getHeight();
    double hidden = scroll.getContent().getLayoutBounds().getHeight() - height;
    double top = scroll.getVvalue() * hidden;
    if (hidden > 0 && (control.getMinY() < top || control.getMaxY() > top + height)) {
      scroll.setVvalue(Numbers.clamp((control.getCenterY() - height / 2) / hidden, 0, 1));
    }
  }

  private static Node saving(ViewerModel model, SharedActions actions) {
    Button save = Controls.styled(actions.saveResult.button("", Feather.SAVE), Styles.ACCENT);
    save.textProperty()
        .bind(
            model
                .filters()
                .pane()
                .flatMap(pane -> pane.title())
                .flatMap(
                    title ->
                        model
                            .saves()
                            .target()
                            .map(
                                target ->
                                    "Save "
                                        + PaneContent.brief(title)
                                        + target
                                            .map(tool -> " for " + SaveModel.title(tool))
                                            .orElse("")
                                        + "…")));
    save.setMinWidth(0);

    HBox buttons =
        new HBox(
            Controls.named(Controls.stretched(save), "save"),
            Controls.named(actions.saveFigure.iconButton(Feather.CAMERA), "figure"));
    return Controls.styled(buttons, "row", "saving");
  }
}
