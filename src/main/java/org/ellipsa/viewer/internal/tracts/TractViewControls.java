package org.ellipsa.viewer.internal.tracts;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.viewer.internal.controls.Controls;

/** Chooses between the slices and the 3-D view, and sets the latter's camera and slices. */
final class TractViewControls extends VBox {
  private record Side(String letter, String name, double azimuth, double elevation) {}

  /** From above, the nose is at the top; from below too, as in a radiological axial slice. */
  private static final List<Side> SIDES =
      List.of(
          new Side("A", "the front", 0, 0),
          new Side("P", "behind", 180, 0),
          new Side("L", "the subject's left", 90, 0),
          new Side("R", "the subject's right", -90, 0),
          new Side("S", "above", 180, 90),
          new Side("I", "below", 0, -90));

  TractViewControls(TractsModel tracts) {
    Node views =
        Controls.segments(
            List.of(TractView.values()),
            TractViewControls::title,
            TractViewControls::help,
            tracts.view(),
            tracts::show);
    OrbitModel orbits = tracts.orbits;
    Node slices =
        Controls.field(
            "tract-context",
            "Slices",
            "The slices through the cursor that stand among the streamlines.",
            Controls.dropDown(
                List.of(OrbitModel.Context.values()),
                TractViewControls::title,
                orbits.context(),
                orbits::setContext));
    VBox inSpace =
        new VBox(
            sides(orbits),
            slices,
            Controls.note("Drag to turn, Shift-drag to move, and turn the wheel to zoom."));
    Controls.shownWhile(
        Controls.styled(inSpace, "section"), tracts.view().map(TractView.THREE_D::equals));
    StructureLayers layers = tracts.layers;
    getChildren()
        .addAll(
            Controls.paragraph(
                layers
                    .tractsShown()
                    .map(shown -> shown ? "" : "All tracts are hidden; T shows them."),
                "caution"),
            Controls.named(views, "tract-view"),
            inSpace,
            Controls.checkBox(
                "Colour by direction",
                "Red runs from left to right, green from front to back and blue up and down.",
                layers.revision().map(any -> layers.isColouredByDirection()),
                layers.chosenColouring()::set),
            Controls.note(
                "Tensors cannot resolve crossing fibres, so tracts miss branches and may take"
                    + " false ones. They are not for surgical planning."));
    getStyleClass().add("section");
  }

  private static Node sides(OrbitModel orbits) {
    Label from = new Label("From");
    from.setMinWidth(USE_PREF_SIZE);
    HBox row = Controls.styled(new HBox(from), "row");
    for (Side side : SIDES) {
      Button button = Controls.named(new Button(side.letter()), "from-" + side.letter());
      button.setAccessibleText("Look from " + side.name());
      button.setOnAction(event -> orbits.move(now -> now.from(side.azimuth(), side.elevation())));
      row.getChildren()
          .add(Controls.stretched(Controls.explained(button, button.getAccessibleText())));
    }
    return row;
  }

  private static String title(TractView view) {
    return switch (view) {
      case SLICE -> "In the slice";
      case PROJECTED -> "Projected";
      case THREE_D -> "3-D";
    };
  }

  private static String title(OrbitModel.Context context) {
    return switch (context) {
      case NONE -> "None";
      case CURRENT -> "The current plane";
      case ALL -> "All three planes";
    };
  }

  private static String help(TractView view) {
    return switch (view) {
      case SLICE -> "What runs in this slice, or in the one on either side";
      case PROJECTED -> "Whole streamlines, however far from this slice they run";
      case THREE_D -> "Bundles and regions in three dimensions (V)";
    };
  }
}
