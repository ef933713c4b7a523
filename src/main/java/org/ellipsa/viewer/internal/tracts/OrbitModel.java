package org.ellipsa.viewer.internal.tracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.render.internal.tracts.ContextSlice;
import org.ellipsa.render.internal.tracts.Orbit;
import org.ellipsa.render.internal.tracts.TractScene;
import org.ellipsa.space.Vec3;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** The one camera of all panes' 3-D views, and what each pane has before it. */
final class OrbitModel {
  /** Which slices through the cursor stand among the streamlines. */
  enum Context {
    NONE,
    CURRENT,
    ALL
  }

  /** Lines are drawn quickly until the camera has been still for this long, and then smoothly. */
  private static final Duration REST = Duration.millis(150);

  private record Cut(
      TensorField field, @Nullable Underlay underlay, List<Plane> planes, int cursor) {}

  private record Slices(Cut cut, List<ContextSlice> slices) {}

  /** Null until the user moves the camera, and again for the next scan. */
  private final ObjectProperty<@Nullable Orbit> orbit = new SimpleObjectProperty<>();

  private final ObjectProperty<Context> context = new SimpleObjectProperty<>(Context.CURRENT);
  private final BooleanProperty moving = new SimpleBooleanProperty();
  private final IntegerProperty revision = new SimpleIntegerProperty();
  private final PauseTransition rest = new PauseTransition(REST);
  private final List<@Nullable Slices> lastSlices;
  private final ViewerModel model;
  private final DisplayModel display;
  private final StructureLayers layers;
  private @Nullable Orbit home;

  OrbitModel(ViewerModel model, StructureLayers layers) {
    this.model = model;
    this.layers = layers;
    display = model.display();
    lastSlices = new ArrayList<>(Collections.nCopies(model.filters().panes().size(), null));
    rest.setOnFinished(event -> moving.set(false));
    Runnable revise = () -> revision.set(revision.get() + 1);
    Controls.onChange(this::forget, display.view().map(SliceView::grid));
    Controls.onChange(revise, orbit, context, moving, display.view(), display.extras().underlay());
    Controls.onChange(revise, layers.revision());
    model.filters().panes().forEach(pane -> Controls.onChange(revise, pane.content()));
  }

  /** Takes another value whenever a scene may have changed. */
  ObservableValue<Number> revision() {
    return revision;
  }

  ReadOnlyBooleanProperty moving() {
    return moving;
  }

  ReadOnlyObjectProperty<Context> context() {
    return context;
  }

  boolean showsDirections() {
    return IntStream.range(0, lastSlices.size())
        .anyMatch(pane -> layers.inSpace(pane, true).showsDirections());
  }

  void setContext(Context chosen) {
    context.set(chosen);
  }

  void move(UnaryOperator<Orbit> change) {
    if (model.scans().isOpen().get()) {
      moving.set(true);
      rest.playFromStart();
      orbit.set(change.apply(orbit()));
    }
  }

  /** The camera as "azimuth elevation zoom x y z"; empty while it has not been moved. */
  String camera() {
    Orbit now = orbit.get();
    return now == null
        ? ""
        : DoubleStream.of(
                now.azimuth(),
                now.elevation(),
                now.zoom(),
                now.centre().x(),
                now.centre().y(),
                now.centre().z())
            .mapToObj(Double::toString)
            .collect(Collectors.joining(" "));
  }

  /** Puts the camera back as {@link #camera} gave it; any other text is ignored. */
  void restoreCamera(String text) {
    double[] values =
        Stream.of(text.split(" ", -1))
            .map(Numbers::parse)
            .flatMapToDouble(OptionalDouble::stream)
            .toArray();
    if (values.length == 6 && Double.isFinite(Arrays.stream(values).map(Math::abs).sum())) {
      Vec3 centre = new Vec3(values[3], values[4], values[5]);
      orbit.set(new Orbit(centre, home().span(), values[0], values[1], values[2]));
    }
  }

  /** Brings the whole head into sight again, from the same side. */
  void fit() {
    move(now -> home().from(now.azimuth(), now.elevation()));
  }

  /** What a pane shows. A scan must be open. */
  TractScene scene(int pane, TractScene.Finish finish) {
    boolean quick = finish != TractScene.Finish.SMOOTH;
    return new TractScene(
        layers.inSpace(pane, quick), layers.surfaces(), slices(pane), orbit(), finish);
  }

  private Orbit orbit() {
    Orbit moved = orbit.get();
    return moved == null ? home() : moved;
  }

  private Orbit home() {
    if (home == null) {
      OpenScan scan = Objects.requireNonNull(model.scans().scan().get());
      home = Orbit.around(scan.field().foreground());
    }
    return home;
  }

  private List<ContextSlice> slices(int pane) {
    SliceView view = display.view().get();
    PaneContent content = model.filters().panes().get(pane).content().get();
    if (view == null || content == null) {
      return List.of();
    }
    List<Plane> planes =
        switch (context.get()) {
          case NONE -> List.of();
          case CURRENT -> view.planes().stream().map(SliceView::plane).toList();
          case ALL -> List.of(Plane.values());
        };
    Cut cut = new Cut(content.field(), display.extras().underlay().get(), planes, view.cursor());
    Slices last = lastSlices.get(pane);
    if (last == null || !last.cut().equals(cut)) {
      last = new Slices(cut, ContextSlice.of(cut.field(), cut.underlay(), planes, cut.cursor()));
      lastSlices.set(pane, last);
    }
    return last.slices();
  }

  private void forget() {
    home = null;
    orbit.set(null);
    Collections.fill(lastSlices, null);
  }
}
