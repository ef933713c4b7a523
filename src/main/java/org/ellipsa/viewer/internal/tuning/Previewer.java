package org.ellipsa.viewer.internal.tuning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.VoxelBox;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a slider live on a volume of any size. After a change, the voxels in sight are filtered
 * first, with the margin that makes them exact, and the pane draws those until its whole result
 * arrives. Only one pane is tuned at a time, so the panes share one previewer.
 */
final class Previewer {
  /** With less tissue than this, the margins take in most of it, and a preview gains nothing. */
  private static final int LEAST_TISSUE = 20_000;

  /** A preview, and the pane that it is for. */
  record Preview(PaneModel pane, PaneContent content) {}

  private record Request(PaneModel pane, OpenScan scan, Settings settings) {}

  private final LatestService<Map<VoxelBox, TensorField>> filter =
      new LatestService<>("previewing");
  private final ReadOnlyObjectWrapper<@Nullable Preview> shown = new ReadOnlyObjectWrapper<>();
  private final ObservableValue<List<VoxelBox>> visible;
  private final PreviewCanvas canvas = new PreviewCanvas();
  private @Nullable Request wanted;

  Previewer(Activities activities, ObservableValue<List<VoxelBox>> visible) {
    this.visible = visible;
    activities.watch(filter);
    visible.subscribe((before, now) -> restart(wanted));
  }

  ReadOnlyObjectProperty<@Nullable Preview> shown() {
    return shown.getReadOnlyProperty();
  }

  ObservableValue<List<VoxelBox>> visible() {
    return visible;
  }

  /** Whether a scan is in sight, and large enough to be worth previewing. */
  boolean suits(OpenScan scan) {
    return scan.field().foreground().count() >= LEAST_TISSUE && !visible.getValue().isEmpty();
  }

  void request(PaneModel pane, OpenScan scan, Settings settings) {
    Request request = new Request(pane, scan, settings);
    if (wanted != null && wanted.pane().equals(pane) && wanted.scan().equals(scan)) {
      start(request);
    } else {
      restart(request);
    }
  }

  /** Ends a pane's preview, if it has one. */
  void drop(PaneModel pane) {
    if (wanted != null && wanted.pane().equals(pane)) {
      restart(null);
    }
  }

  /** Makes room for the previews of a scan ahead of the first; null frees it. */
  void reserve(@Nullable OpenScan scan) {
    canvas.resize(scan == null ? 0 : scan.field().grid().voxelCount());
  }

  /** For any settings, a job that filters what is now in sight. */
  Function<Settings, Job<Map<VoxelBox, TensorField>>> jobs(OpenScan scan) {
    List<VoxelBox> boxes = visible.getValue();
    return settings ->
        progress -> {
          Map<VoxelBox, TensorField> parts = new HashMap<>();
          boxes.forEach(box -> parts.put(box, scan.denoiser().preview(settings, box, progress)));
          return parts;
        };
  }

  private void restart(@Nullable Request request) {
    filter.abandon();
    shown.set(null);
    wanted = null;
    if (request != null && suits(request.scan())) {
      start(request);
    }
  }

  private void start(Request request) {
    wanted = request;
    filter.request(
        jobs(request.scan()).apply(request.settings()),
        parts -> show(request, parts),
        // The whole run meets the same failure, and tells the user.
        failure -> shown.set(null));
  }

  private void show(Request request, Map<VoxelBox, TensorField> parts) {
    TensorField field = canvas.with(request.scan().field(), parts);
    shown.set(
        new Preview(
            request.pane(), new PaneContent(request.scan(), request.settings(), null, field)));
  }
}
