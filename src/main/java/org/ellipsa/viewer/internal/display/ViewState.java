package org.ellipsa.viewer.internal.display;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ellipsa.render.Background;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;

/** The view as plain words and numbers, for a workspace. A value that makes no sense is ignored. */
public final class ViewState {
  private final DisplayModel display;
  private final Map<String, String> saved;

  private ViewState(DisplayModel display, Map<String, String> saved) {
    this.display = display;
    this.saved = saved;
  }

  /** Empty while nothing is open. */
  public static Map<String, String> of(DisplayModel display) {
    Map<String, String> state = new LinkedHashMap<>();
    SliceView view = display.view().get();
    if (view == null) {
      return state;
    }
    Style style = display.style().get();
    int middle = view.voxelAt(0.5, 0.5, 1, 1).orElse(view.cursor());
    state.put("plane", word(view.plane()));
    state.put("three_planes", String.valueOf(view.threePlanes()));
    state.put("cursor", indices(view.grid(), view.cursor()));
    state.put("centre", indices(view.grid(), middle));
    state.put("zoom", String.valueOf(view.zoom()));
    state.put("arrangement", word(display.arrangement().get()));
    state.put("divider", String.valueOf(display.divider().get()));
    state.put("baseline_pane", display.baseline().get().map(String::valueOf).orElse("none"));
    state.put("cursor_shown", String.valueOf(display.cursorShown().get()));
    state.put("glyph", word(style.glyph()));
    state.put("glyph_size", String.valueOf(style.glyphSize()));
    state.put("fa_threshold", String.valueOf(style.faThreshold()));
    state.put("background", word(style.background()));
    state.put("window", style.low() + "," + style.high());
    state.put("smooth", String.valueOf(style.smooth()));
    state.put("mark_repaired", String.valueOf(style.markRepaired()));
    return state;
  }

  public static void restore(DisplayModel display, Map<String, String> saved) {
    ViewState state = new ViewState(display, saved);
    state.use(
        "baseline_pane",
        text ->
            display.subtract(
                IntStream.range(0, Tuning.PANES)
                    .boxed()
                    .filter(pane -> text.equals(pane.toString()))
                    .findFirst()));
    state.restoreStyle();
    state.restoreView();
  }

  private void restoreStyle() {
    restyle("glyph", (style, text) -> style.withGlyph(constant(GlyphKind.class, text)));
    restyle("glyph_size", (style, text) -> style.withGlyphSize(numbers(text, 1)[0]));
    restyle("fa_threshold", (style, text) -> style.withFaThreshold(numbers(text, 1)[0]));
    restyle("background", (style, text) -> style.withBackground(constant(Background.class, text)));
    restyle("window", (style, text) -> style.withWindow(numbers(text, 2)[0], numbers(text, 2)[1]));
    restyle("smooth", (style, text) -> style.withSmooth(Boolean.parseBoolean(text)));
    restyle("mark_repaired", (style, text) -> style.withMarkRepaired(Boolean.parseBoolean(text)));
  }

  private void restoreView() {
    use("arrangement", text -> display.arrange(constant(Arrangement.class, text)));
    use("divider", text -> display.moveDivider(numbers(text, 1)[0]));
    use("cursor_shown", text -> display.showCursor(Boolean.parseBoolean(text)));
    use("three_planes", text -> display.showThreePlanes(Boolean.parseBoolean(text)));
    navigate("plane", (view, text) -> view.withPlane(constant(Plane.class, text)));
    use("zoom", text -> display.zoomTo(numbers(text, 1)[0]));
    navigate(
        "centre",
        (view, text) -> view.zoom() == 1 ? view.fitted() : at(view, text).centredOnCursor());
    navigate("cursor", ViewState::at);
  }

  private void restyle(String key, BiFunction<Style, String, Style> change) {
    use(key, text -> display.restyle(style -> change.apply(style, text)));
  }

  private void navigate(String key, BiFunction<SliceView, String, SliceView> change) {
    use(key, text -> display.navigate(view -> change.apply(view, text)));
  }

  private void use(String key, Consumer<String> restore) {
    try {
      Optional.ofNullable(saved.get(key)).ifPresent(restore);
    } catch (IllegalArgumentException ignored) {
      // That part of the view stays as it is; no result depends on it.
    }
  }

  private static SliceView at(SliceView view, String indices) {
    int[] at = Arrays.stream(numbers(indices, 3)).mapToInt(index -> (int) index).toArray();
    Grid grid = view.grid();
    return grid.contains(at[0], at[1], at[2])
        ? view.withCursor(grid.index(at[0], at[1], at[2]))
        : view;
  }

  private static String indices(Grid grid, int voxel) {
    return grid.coordinate(voxel, 0)
        + ","
        + grid.coordinate(voxel, 1)
        + ","
        + grid.coordinate(voxel, 2);
  }

  private static double[] numbers(String text, int count) {
    double[] numbers =
        Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(text);
    }
    return numbers;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
