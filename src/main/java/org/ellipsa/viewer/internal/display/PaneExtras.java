package org.ellipsa.viewer.internal.display;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.Underlay;
import org.jspecify.annotations.Nullable;

/** What features add to the panes, which know nothing of tracts, labels or gains. */
public final class PaneExtras {
  /**
   * A line under a pane's heading, and its tooltip. It takes no room while its text is empty.
   *
   * @param tone a style class for it; empty for none
   */
  public record Caption(
      int pane, ObservableValue<String> text, String help, ObservableValue<String> tone) {}

  /** The tone of a caption that is waiting for a new value, and so has no place in a figure. */
  public static final String STALE = "stale";

  private static final int EVERY_PANE = -1;

  private record Drawing(int pane, ObservableValue<? extends @Nullable Overlay> overlay) {}

  private final List<Drawing> drawings = new ArrayList<>();
  private final ObservableList<Caption> captions = FXCollections.observableArrayList();
  private final ObservableList<Caption> captionsToRead =
      FXCollections.unmodifiableObservableList(captions);
  private final IntegerProperty revision = new SimpleIntegerProperty();
  private final ObjectProperty<@Nullable Underlay> underlay = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable PointerTool> tool = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable OtherPictures> others = new SimpleObjectProperty<>();

  private final ObjectProperty<@Nullable Node> cover = new SimpleObjectProperty<>();

  PaneExtras() {
    underlay.subscribe((before, now) -> revise());
  }

  /** Draws something that comes from one pane's tensors over its slices, unless it is null. */
  public void addOverlay(int pane, ObservableValue<? extends @Nullable Overlay> overlay) {
    drawings.add(new Drawing(pane, overlay));
    overlay.subscribe(now -> revise());
  }

  /** Draws the same over every pane's slices, unless it is null. */
  public void addOverlay(ObservableValue<? extends @Nullable Overlay> overlay) {
    addOverlay(EVERY_PANE, overlay);
  }

  public void addCaption(int pane, ObservableValue<String> text, String help) {
    addCaption(pane, text, help, new ReadOnlyStringWrapper(""));
  }

  public void addCaption(
      int pane, ObservableValue<String> text, String help, ObservableValue<String> tone) {
    captions.add(new Caption(pane, text, help, tone));
  }

  public ObservableList<Caption> captions() {
    return captionsToRead;
  }

  /** What the captions of a pane say now, leaving out the empty and the stale ones. */
  public List<String> captionTexts(int pane) {
    return captions.stream()
        .filter(caption -> caption.pane() == pane && !STALE.equals(caption.tone().getValue()))
        .flatMap(caption -> Stream.ofNullable(caption.text().getValue()))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  public void setUnderlay(@Nullable Underlay anatomy) {
    underlay.set(anatomy);
  }

  public ReadOnlyObjectProperty<@Nullable Underlay> underlay() {
    return underlay;
  }

  /**
   * Gives the left button to a tool, which puts any other away, or takes it back from that tool.
   */
  public void useTool(PointerTool chosen, boolean on) {
    if (on || chosen.equals(tool.get())) {
      tool.set(on ? chosen : null);
    }
  }

  /** Null while the left button moves the cursor. */
  public ReadOnlyObjectProperty<@Nullable PointerTool> tool() {
    return tool;
  }

  /** Shows other pictures, or with null the slices again. */
  public void replacePictures(@Nullable OtherPictures pictures) {
    others.set(pictures);
  }

  public ReadOnlyObjectProperty<@Nullable OtherPictures> otherPictures() {
    return others;
  }

  /** The view that stands in the place of all panes and their legend; null while none does. */
  public ObjectProperty<@Nullable Node> cover() {
    return cover;
  }

  /** Takes another value whenever the underlay or an overlay does. */
  public ObservableValue<Number> revision() {
    return revision;
  }

  /** Whether any pane's overlay passes a test. */
  boolean anyOverlay(Predicate<Overlay> test) {
    return drawings.stream()
        .flatMap(drawing -> Stream.ofNullable(drawing.overlay().getValue()))
        .anyMatch(test);
  }

  /** Those for every pane, and those for the one given, if any. */
  List<Overlay> overlays(OptionalInt pane) {
    List<Overlay> overlays = new ArrayList<>();
    for (Drawing drawing : drawings) {
      Overlay overlay = drawing.overlay().getValue();
      if (overlay != null
          && (drawing.pane() == EVERY_PANE || pane.equals(OptionalInt.of(drawing.pane())))) {
        overlays.add(overlay);
      }
    }
    return List.copyOf(overlays);
  }

  private void revise() {
    revision.set(revision.get() + 1);
  }
}
