package org.ellipsa.viewer.internal.region;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.SliderScale;
import org.ellipsa.viewer.internal.controls.ValueSlider;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.BundleRecipe.Limits;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The selected bundle's regions, and where its streamlines end. */
final class BundleEditor extends VBox {
  private final ViewerModel model;
  private final RegionModels regions;
  private final DrawingModel drawing;
  private final ObservableValue<@Nullable BundleRecipe> recipe;

  BundleEditor(ViewerModel model, RegionModels regions) {
    this.model = model;
    this.regions = regions;
    drawing = regions.drawing();
    recipe = drawing.selectedRecipe();
    getStyleClass().add("section");
    HBox pens = RegionsPage.row();
    for (Role role : Role.values()) {
      ToggleButton pen = RegionsPage.button(drawing, DrawingTool.of(role));
      pen.setGraphic(StructureText.swatch(DrawingTool.colourOf(role)));
      pens.getChildren().add(Controls.stretched(pen));
    }
    VBox parts = Controls.named(new VBox(), "tract-regions");
    recipe
        .map(BundleRecipe::parts)
        .orElse(List.of())
        .subscribe(
            all ->
                parts
                    .getChildren()
                    .setAll(
                        IntStream.range(0, all.size()).mapToObj(i -> row(all.get(i), i)).toList()));
    getChildren()
        .addAll(
            pens,
            Controls.paragraph(recipe.map(BundleEditor::advice).orElse(""), "note"),
            parts,
            Controls.folded(
                "tracking",
                "More regions, and tracking",
                new SimpleBooleanProperty(),
                () -> RegionsPage.section(sources(), limits())));
  }

  private static String advice(BundleRecipe recipe) {
    if (!recipe.hasSeeds()) {
      return "With Seed down, click in a tract or outline it in any pane. Further regions include or"
          + " exclude streamlines. Hold Ctrl to rub out.";
    }
    return recipe.regions(Role.INCLUDE).size() > 1 ? "A streamline must pass every Include." : "";
  }

  private Node row(BundleRecipe.Part part, int index) {
    Label role =
        new Label(
            DrawingTool.of(part.role()).title,
            StructureText.swatch(DrawingTool.colourOf(part.role())));
    role.setMinWidth(USE_PREF_SIZE);
    String place =
        part.name().isEmpty() ? Numbers.anatomical(part.roi().centre(), 0) + " mm" : part.name();
    Hyperlink name = new Hyperlink(place);
    name.setMnemonicParsing(false);
    name.setPrefWidth(0);
    name.setOnAction(event -> regions.structures().goTo(part.roi()));
    Controls.explained(
        name, "Go to " + place + ": " + StructureText.counted(part.roi().count(), "voxel"));
    return RegionsPage.row(
        role,
        Controls.stretched(name),
        button(
            "Save it as a mask…",
            Feather.DOWNLOAD,
            () -> regions.files().saveMask(part.roi(), part.role().word())),
        button("Remove it", Feather.X, () -> drawing.removePart(index)));
  }

  private static Node button(String title, Feather icon, Runnable work) {
    return Controls.styled(new WindowAction(title, work).iconButton(icon), Styles.SMALL);
  }

  /** The ways to a region that need no mouse. */
  private Node sources() {
    MenuButton button = Controls.named(new MenuButton("Add from"), "region-sources");
    regions
        .structures()
        .all()
        .map(all -> all.all().stream().filter(each -> !each.isBundle()).toList())
        .subscribe(
            named ->
                button
                    .getItems()
                    .setAll(Stream.of(Role.values()).map(role -> sources(role, named)).toList()));
    return Controls.stretched(button);
  }

  private Menu sources(Role role, List<Structure> named) {
    List<WindowAction> actions = new ArrayList<>();
    actions.add(new WindowAction("A mask file…", () -> regions.files().chooseMask(role)));
    actions.add(new WindowAction("The cursor", () -> drawing.addAtCursor(role)));
    if (role == Role.SEED) {
      actions.add(new WindowAction("Everywhere", drawing::seedEverywhere));
    }
    for (Structure each : named) {
      if (each.definition() instanceof DrawnRegion region && !region.roi().isEmpty()) {
        BundleRecipe.Part part = new BundleRecipe.Part(role, each.name(), region.roi());
        actions.add(new WindowAction("A copy of " + each.name(), () -> drawing.addPart(part)));
      }
    }
    Menu menu = new Menu(DrawingTool.of(role).title);
    actions.forEach(action -> menu.getItems().add(action.menuItem()));
    return menu;
  }

  private Node limits() {
    return RegionsPage.section(
        slider(
            "seeds",
            "Seeds",
            "How many seeds fill the seed regions. Each gives one streamline at most.",
            new SliderScale(100, BundleRecipe.MOST_SEEDS, SliderScale.Spacing.LOGARITHMIC),
            Limits::seeds,
            Limits::withSeeds),
        slider(
            "min-fa",
            "Lowest FA",
            "A streamline ends where FA falls below this.",
            SliderScale.linear(0, 0.6),
            Limits::minFa,
            Limits::withMinFa),
        slider(
            "max-angle",
            "Sharpest turn, °",
            "A streamline ends where it would turn further within half a voxel.",
            new SliderScale(5, 90, SliderScale.Spacing.WHOLE),
            Limits::maxAngle,
            Limits::withMaxAngle),
        slider(
            "min-length",
            "Shortest length, mm",
            "Shorter streamlines are left out.",
            new SliderScale(0, 150, SliderScale.Spacing.WHOLE),
            Limits::minLength,
            Limits::withMinLength));
  }

  private Node slider(
      String id,
      String name,
      String help,
      SliderScale scale,
      ToDoubleFunction<Limits> value,
      BiFunction<Limits, Double, Limits> with) {
    ValueSlider slider =
        new ValueSlider(
            "tract-" + id, name, help, scale, next -> drawing.limit(now -> with.apply(now, next)));
    slider
        .slider()
        .valueChangingProperty()
        .subscribe((before, now) -> model.undo().setDragging(now));
    recipe.subscribe(
        now -> slider.show(now == null ? Double.NaN : value.applyAsDouble(now.limits())));
    return slider;
  }
}
