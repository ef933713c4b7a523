package org.ellipsa.render;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.render.internal.figure.FigureSheet;
import org.ellipsa.render.internal.figure.Titled;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Panes side by side, with titles, anatomical labels, a scale, a colour bar and a legend. */
public final class Figure {
  /** The limits of a pane's width and height, in pixels. */
  public static final int MIN_SIDE = 200;

  public static final int MAX_SIDE = 4000;

  private final List<Pane> panes;
  private final SliceView view;
  private final Style style;

  /**
   * One field and its heading.
   *
   * @param subtitle a smaller line, such as the settings; may be empty
   * @param original what difference maps and marks refer to
   */
  public record Pane(String title, String subtitle, TensorField field, TensorField original) {}

  /** A figure of one or more panes, all on the view's grid. */
  public Figure(List<Pane> panes, SliceView view, Style style) {
    if (panes.isEmpty()) {
      throw new IllegalArgumentException("A figure needs at least one pane.");
    }
    this.panes = List.copyOf(panes);
    this.view = view;
    this.style = style;
  }

  /**
   * The figure as a PNG file marked as 300 dots per inch. Lettering grows with the panes, so larger
   * panes give the same figure more finely. With three planes, the size is that of each picture.
   *
   * @throws IllegalArgumentException if a side of the panes is outside the limits
   * @throws java.io.UncheckedIOException if the computer has no fonts
   */
  public byte[] png(int paneWidth, int paneHeight, Workers workers) {
    SliceRenderer renderer = new SliceRenderer(workers);
    List<Titled<SliceScene>> scenes = new ArrayList<>();
    for (Pane pane : panes) {
      SliceScene scene = renderer.scene(pane.field(), pane.original(), style);
      scenes.add(new Titled<>(pane.title(), pane.subtitle(), scene));
    }
    return FigureSheet.ofSlices(scenes, view, style).png(paneWidth, paneHeight, workers);
  }
}
