package org.ellipsa.viewer.internal.tracts;

import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.SliderScale;
import org.ellipsa.viewer.internal.controls.ValueSlider;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.kordamp.ikonli.feather.Feather;

/** The controls of the tracts: their regions, how they are shown, and where they end. */
final class TractsTab extends VBox {
  private final ViewerModel model;
  private final TractsModel tracts;
  private final RecipeModel recipes;

  TractsTab(ViewerModel model, TractsModel tracts, WindowAction save) {
    this.model = model;
    this.tracts = tracts;
    recipes = tracts.recipes;
    Button saveButton = Controls.named(save.button("", Feather.SAVE), "save-bundle");
    tracts
        .files
        .selected()
        .flatMap(PaneTracts::title)
        .subscribe(title -> saveButton.setText("Save the bundle of " + title + "…"));
    getChildren()
        .addAll(
            regions(),
            new TractViewControls(tracts),
            limits(),
            Controls.styled(
                new VBox(
                    Controls.stretched(saveButton),
                    Controls.note(
                        "Tensors cannot resolve crossing fibres, so tracts miss branches and may"
                            + " take false ones. They are not for surgical planning.")),
                "section"));
  }

  private Node regions() {
    HBox pens = Controls.styled(new HBox(), "row");
    for (Role role : Role.values()) {
      ToggleButton pen =
          Controls.toggle(
              role.title, recipes.drawing().map(role::equals), () -> tracts.togglePen(role));
      pen.setGraphic(RegionList.swatch(role));
      Controls.explained(Controls.named(pen, "pen-" + role.word()), role.help);
      pens.getChildren().add(Controls.stretched(pen));
    }
    WindowAction clear =
        new WindowAction("Remove all regions", recipes::clear)
            .enabledWhile(recipes.regions().map(all -> !all.isEmpty()));
    HBox more = new HBox(Controls.stretched(sources()), clear.button("Clear", Feather.X));
    VBox section =
        Controls.section(
            "Regions",
            pens,
            Controls.paragraph(recipes.recipe().map(TractsTab::advice).orElse(""), "note"),
            new RegionList(tracts),
            Controls.styled(more, "row"));
    for (PaneTracts pane : tracts.panes) {
      Hyperlink again = new Hyperlink();
      again.textProperty().bind(pane.title().map(title -> "Track " + title + " again"));
      again.setOnAction(event -> pane.track());
      section.getChildren().add(Controls.shownWhile(again, pane.problem().isNotEmpty()));
    }
    return section;
  }

  private static String advice(BundleRecipe recipe) {
    if (!recipe.hasSeeds()) {
      return "With Seed down, click in a tract or outline it in any pane. Further regions include or"
          + " exclude streamlines. Hold Ctrl to rub out.";
    }
    return recipe.masks(Role.INCLUDE).size() > 1 ? "A streamline must pass every Include." : "";
  }

  /** The ways to a region that need no mouse. */
  private MenuButton sources() {
    MenuButton button = Controls.named(new MenuButton("Add from"), "region-sources");
    for (Role role : Role.values()) {
      Menu menu = new Menu(role.title);
      menu.getItems()
          .addAll(
              new WindowAction("A mask file…", () -> tracts.files.chooseMask(role)).menuItem(),
              new WindowAction("The cursor", () -> recipes.addAtCursor(role)).menuItem(),
              new WindowAction("The Region page's region", () -> recipes.addMeasuredRegion(role))
                  .enabledWhile(model.region().exists())
                  .menuItem());
      if (role == Role.SEED) {
        menu.getItems()
            .add(new WindowAction("All of the tissue", recipes::seedEverywhere).menuItem());
      }
      button.getItems().add(menu);
    }
    return button;
  }

  private Node limits() {
    return Controls.section(
        "Tracking",
        slider(
            "seeds",
            "Seeds",
            "How many seeds fill the seed regions. Each gives one streamline at most.",
            new SliderScale(
                BundleRecipe.FEWEST_SEEDS,
                BundleRecipe.MOST_SEEDS,
                SliderScale.Spacing.LOGARITHMIC),
            BundleRecipe::seedCount,
            recipes::setSeedCount),
        slider(
            "min-fa",
            "Lowest FA",
            "A streamline ends where FA falls below this.",
            SliderScale.linear(0, 0.6),
            recipe -> recipe.limits().minFa(),
            limiting(TrackingRules::withMinFa)),
        slider(
            "max-angle",
            "Sharpest turn, °",
            "A streamline ends where it would turn further within half a voxel.",
            new SliderScale(5, 90, SliderScale.Spacing.WHOLE),
            recipe -> recipe.limits().maxAngle(),
            limiting(TrackingRules::withMaxAngle)),
        slider(
            "min-length",
            "Shortest length, mm",
            "Shorter streamlines are left out.",
            new SliderScale(0, 150, SliderScale.Spacing.WHOLE),
            recipe -> recipe.limits().minLength(),
            limiting(TrackingRules::withMinLength)));
  }

  private DoubleConsumer limiting(BiFunction<TrackingRules, Double, TrackingRules> with) {
    return value -> recipes.limit(rules -> with.apply(rules, value));
  }

  private Node slider(
      String id,
      String name,
      String help,
      SliderScale scale,
      ToDoubleFunction<BundleRecipe> value,
      DoubleConsumer onChange) {
    ValueSlider slider = new ValueSlider("tract-" + id, name, help, scale, onChange);
    recipes
        .recipe()
        .subscribe(now -> slider.show(now == null ? Double.NaN : value.applyAsDouble(now)));
    return slider;
  }
}
