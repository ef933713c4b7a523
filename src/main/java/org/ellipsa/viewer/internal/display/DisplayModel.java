package org.ellipsa.viewer.internal.display;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.Background;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceRenderer;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** What all panes share: slice, cursor, zoom and the way of drawing. */
public final class DisplayModel {
  /** No difference map, and then each of them. */
  public static final List<Optional<Background>> DIFFERENCES =
      Stream.concat(
              Stream.of(Optional.<Background>empty()),
              Stream.of(Background.values()).filter(Background::isDifference).map(Optional::of))
          .toList();

  /** A voxel this many layout units wide shows its glyph's shape, and still much anatomy. */
  private static final double GLYPH_CELL = 14;

  /** The drag, in layout units, that shifts a window by its width or widens it e-fold. */
  private static final double WINDOW_DRAG = 300;

  /** As multiples of a map's usual window. */
  private static final double NARROWEST_WINDOW = 0.01;

  private static final double WIDEST_WINDOW = 100;

  /** Null while nothing is open. */
  private final ObjectProperty<@Nullable SliceView> view = new SimpleObjectProperty<>();

  private final ObjectProperty<Style> style = new SimpleObjectProperty<>(Style.DEFAULT);
  private final ObjectProperty<PictureSize> size = new SimpleObjectProperty<>(PictureSize.NONE);
  private final ObjectProperty<Arrangement> arrangement =
      new SimpleObjectProperty<>(Arrangement.SIDE_BY_SIDE);

  /** Where the wipe's divider stands, from 0 at the left to 1. */
  private final DoubleProperty divider = new SimpleDoubleProperty(0.5);

  /** True while every pane shows the original. */
  private final BooleanProperty flicked = new SimpleBooleanProperty();

  private final BooleanProperty cursorShown = new SimpleBooleanProperty(true);

  /** True while glyphs are asked for but would be too small to draw. */
  final ObservableValue<Boolean> glyphsTooSmall =
      Bindings.createBooleanBinding(
          () -> view.get() != null && style.get().glyph() != GlyphKind.NONE && glyphOpacity() == 0,
          view,
          style,
          size);

  private final ObservableValue<Optional<Background>> difference =
      style.map(now -> Optional.of(now.background()).filter(Background::isDifference));

  private final PaneExtras extras = new PaneExtras();
  private final BooleanProperty threePlanes = new SimpleBooleanProperty();

  /** The pane from which difference maps are taken; empty for each pane's own original. */
  private final ObjectProperty<Optional<Integer>> baseline =
      new SimpleObjectProperty<>(Optional.empty());

  private boolean zoomedBeforeThreePlanes;
  private Style beforeDifferences = Style.DEFAULT;
  private boolean radiological = true;
  private boolean zoomPending;

  public DisplayModel() {
    size.subscribe(
        (before, now) -> {
          if (zoomPending) {
            zoomToGlyphs();
          } else {
            keepMagnification(before, now);
          }
        });
  }

  public ReadOnlyObjectProperty<@Nullable SliceView> view() {
    return view;
  }

  public ReadOnlyObjectProperty<Style> style() {
    return style;
  }

  public ReadOnlyObjectProperty<PictureSize> size() {
    return size;
  }

  public ReadOnlyObjectProperty<Arrangement> arrangement() {
    return arrangement;
  }

  public ReadOnlyDoubleProperty divider() {
    return divider;
  }

  public ReadOnlyBooleanProperty flicked() {
    return flicked;
  }

  public ReadOnlyBooleanProperty cursorShown() {
    return cursorShown;
  }

  public ObservableValue<Optional<Background>> difference() {
    return difference;
  }

  public ReadOnlyObjectProperty<Optional<Integer>> baseline() {
    return baseline;
  }

  /** Takes differences from a pane, which also turns to a difference map, or from the original. */
  public void subtract(Optional<Integer> pane) {
    baseline.set(pane);
    if (pane.isPresent() && difference.getValue().isEmpty()) {
      nextDifference();
    }
  }

  /** How opaque the glyphs are on the screen: 0 when zoomed out, 1 when zoomed in. */
  public double glyphOpacity() {
    SliceView now = view.get();
    PictureSize pane = size.get();
    return now == null
        ? 0
        : SliceRenderer.glyphOpacity(now, style.get(), pane.pixelWidth(), pane.pixelHeight());
  }

  public PaneExtras extras() {
    return extras;
  }

  /** True while each pane shows three planes around the cursor. */
  public ReadOnlyBooleanProperty threePlanes() {
    return threePlanes;
  }

  /**
   * Three planes start with the whole brain in sight; one plane comes back whole or with glyphs.
   */
  public void showThreePlanes(boolean three) {
    if (three != threePlanes.get()) {
      SliceView before = view.get();
      zoomedBeforeThreePlanes =
          three ? before != null && before.zoom() > 1 : zoomedBeforeThreePlanes;
      threePlanes.set(three);
      navigate(now -> now.withThreePlanes(three).fitted());
      if (zoomedBeforeThreePlanes) {
        frame();
      }
    }
  }

  /** Sets the size of one picture. */
  public void resize(PictureSize picture) {
    size.set(picture);
  }

  public void arrange(Arrangement chosen) {
    arrangement.set(chosen);
  }

  public void flick(boolean toOriginal) {
    flicked.set(toOriginal);
  }

  public void showCursor(boolean shown) {
    cursorShown.set(shown);
  }

  /** Runs something whenever a file is closed, or gives way to another. */
  public void onStop(Runnable forget) {
    view.subscribe(
        (before, now) -> {
          if (now == null) {
            forget.run();
          }
        });
  }

  /** Shows nothing until the next start. */
  public void stop() {
    view.set(null);
  }

  /** Starts at a voxel of a new volume, close enough to see glyphs. */
  public void start(TensorField field, int voxel) {
    view.set(
        SliceView.of(field)
            .withCursor(voxel)
            .withRadiological(radiological)
            .withThreePlanes(threePlanes.get()));
    frame();
  }

  public void setRadiological(boolean rightOnLeft) {
    radiological = rightOnLeft;
    navigate(now -> now.withRadiological(rightOnLeft));
  }

  /** Changes the view, if a volume is open. */
  public void navigate(UnaryOperator<SliceView> change) {
    SliceView now = view.get();
    if (now != null) {
      view.set(change.apply(now));
    }
  }

  void restyle(UnaryOperator<Style> change) {
    style.set(change.apply(style.get()));
  }

  public void stepSlice(int slices) {
    navigate(now -> now.withSlice(now.slice() + slices));
    if (threePlanes.get()) {
      revealCursor();
    }
  }

  public void zoomBy(double factor) {
    inSight(other -> other.zoomBy(factor), now -> now.withZoom(now.zoom() * factor));
  }

  void zoomTo(double zoom) {
    zoomPending = false;
    navigate(now -> now.withZoom(zoom));
  }

  /** Undoes zoom and pan. */
  public void fit() {
    inSight(OtherPictures::fit, SliceView::fitted);
  }

  public void zoomAbout(double factor, double x, double y) {
    navigate(now -> now.zoomedAbout(factor, x, y, width(), height()));
  }

  public void zoomToGlyphs() {
    zoomPending = size.get().isEmpty();
    if (!zoomPending) {
      navigate(
          now -> {
            SliceView.Cell cell = now.cellOf(now.cursor(), width(), height());
            double zoom = now.zoom() * GLYPH_CELL / Math.sqrt(cell.width() * cell.height());
            return zoom <= 1 ? now.fitted() : now.withZoom(zoom).centredOnCursor();
          });
    }
  }

  public void pan(double dx, double dy) {
    inSight(other -> other.pan(dx, dy), now -> now.panned(dx, dy, width(), height()));
  }

  public void placeCursor(double x, double y) {
    navigate(now -> now.withCursor(now.voxelAt(x, y, width(), height()).orElse(now.cursor())));
  }

  /** Moves the cursor by whole voxels; the picture follows if the cursor would leave it. */
  public void moveCursor(int right, int down) {
    inSight(other -> other.drag(right, down), now -> revealed(now.withCursorMoved(right, down)));
  }

  /** Brings the cursor to the middle if any picture does not show it. */
  public void revealCursor() {
    navigate(this::revealed);
  }

  public void nextArrangement() {
    List<Arrangement> all = List.of(Arrangement.values());
    arrangement.set(all.get((all.indexOf(arrangement.get()) + 1) % all.size()));
  }

  /** Shows a difference map, bare of glyphs, or with none goes back to the style before them. */
  public void showDifference(Optional<Background> map) {
    Style now = style.get();
    if (!now.background().isDifference()) {
      beforeDifferences = now;
    }
    style.set(
        map.map(chosen -> now.withBackground(chosen).withGlyph(GlyphKind.NONE))
            .orElse(beforeDifferences));
  }

  public void nextDifference() {
    int next = DIFFERENCES.indexOf(difference.getValue()) + 1;
    showDifference(DIFFERENCES.get(next % DIFFERENCES.size()));
  }

  public void moveDivider(double share) {
    divider.set(Numbers.clamp(share, 0, 1));
  }

  /** Sets the background's window by its middle and its width. */
  void setWindow(double level, double width) {
    Background map = style.get().background();
    double usual = map.high() - map.low();
    double middle = Numbers.clamp(level, -WIDEST_WINDOW * usual, WIDEST_WINDOW * usual);
    double half = Numbers.clamp(width, NARROWEST_WINDOW * usual, WIDEST_WINDOW * usual) / 2;
    restyle(now -> now.withWindow(middle - half, middle + half));
  }

  /** As in radiology viewers: to the right widens the window, and down darkens the picture. */
  public void dragWindow(double dx, double dy) {
    setWindow(
        windowLevel() + windowWidth() * dy / WINDOW_DRAG,
        windowWidth() * Math.exp(dx / WINDOW_DRAG));
  }

  double windowLevel() {
    return (style.get().low() + style.get().high()) / 2;
  }

  public double windowWidth() {
    return style.get().high() - style.get().low();
  }

  public double width() {
    return size.get().width();
  }

  public double height() {
    return size.get().height();
  }

  /** Changes whichever pictures the panes show. */
  private void inSight(Consumer<OtherPictures> ofOthers, UnaryOperator<SliceView> ofSlices) {
    OtherPictures others = extras.otherPictures().get();
    if (others == null) {
      navigate(ofSlices);
    } else {
      ofOthers.accept(others);
    }
  }

  private SliceView revealed(SliceView now) {
    return now.planes().stream().allMatch(this::showsCursor) ? now : now.centredOnCursor();
  }

  private void frame() {
    if (!threePlanes.get() && style.get().glyph() != GlyphKind.NONE) {
      zoomToGlyphs();
    }
  }

  private boolean showsCursor(SliceView plane) {
    SliceView.Cell cell = plane.cellOf(plane.cursor(), width(), height());
    double crop = size.get().crop(plane.plane());
    return cell.x() >= 0
        && cell.y() >= crop
        && cell.x() + cell.width() <= width()
        && cell.y() + cell.height() <= height() - crop;
  }

  /** Zoomed in, a larger picture shows more anatomy; a whole slice goes on fitting. */
  private void keepMagnification(PictureSize before, PictureSize now) {
    SliceView shown = view.get();
    if (shown != null && shown.zoom() != 1 && !before.isEmpty() && !now.isEmpty()) {
      double zoom =
          shown.zoom()
              * shown.pixelsPerMillimetre(before.width(), before.height())
              / shown.pixelsPerMillimetre(now.width(), now.height());
      view.set(shown.withZoom(zoom));
    }
  }
}
