package org.ellipsa.viewer.internal.tracts;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.kordamp.ikonli.feather.Feather;

/** A row for each of the tracts' regions, from which it can be saved or removed. */
final class RegionList extends VBox {
  private static final double SWATCH = 9;

  private final TractsModel tracts;

  RegionList(TractsModel tracts) {
    this.tracts = tracts;
    setId("tract-regions");
    tracts.recipes.regions().subscribe(this::show);
    Controls.shownWhile(this, tracts.recipes.regions().map(all -> !all.isEmpty()));
  }

  /** A square in the colour of a role's outlines, with a rim so that white shows on white. */
  static Node swatch(Role role) {
    int rgb = role.colour;
    Rectangle square =
        new Rectangle(SWATCH, SWATCH, Color.rgb(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF));
    square.setStroke(Color.GRAY);
    return square;
  }

  private void show(List<TractRegion> regions) {
    getChildren().setAll(regions.stream().map(this::row).toList());
  }

  private Node row(TractRegion region) {
    Label role = new Label(region.role().title, swatch(region.role()));
    role.setMinWidth(Region.USE_PREF_SIZE);
    Label name = Controls.styled(new Label(region.name()), "note");
    name.setPrefWidth(0);
    Controls.explained(
        name, region.name() + ": " + Numbers.count(region.mask().count()) + " voxels");
    HBox row = Controls.styled(new HBox(role, Controls.stretched(name)), "row");
    if (region.file() == null) {
      row.getChildren()
          .add(
              button(
                  "Save it as a mask…", Feather.DOWNLOAD, () -> tracts.files.saveRegion(region)));
    }
    row.getChildren().add(button("Remove it", Feather.X, () -> tracts.recipes.remove(region)));
    return row;
  }

  private static Node button(String title, Feather icon, Runnable work) {
    return Controls.styled(new WindowAction(title, work).iconButton(icon), Styles.SMALL);
  }
}
