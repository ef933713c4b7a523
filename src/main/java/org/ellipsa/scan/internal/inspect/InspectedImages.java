package org.ellipsa.scan.internal.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.load.LoadedSeries;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The images of a series that are ready to be fitted, with what was learnt about them.
 *
 * @param images with their table in its own axes, which are tested on a trial fit like those of any
 *     stored tensors
 * @param notices all but those of the {@code check}
 */
public record InspectedImages(DiffusionImages images, TableCheck check, List<Notice> notices) {
  /** A stray zero or two is not worth a notice. */
  private static final int NOTABLE_VOXELS = 20;

  /** Takes over images that are not yet shared, and marks in them what was not measured. */
  public static InspectedImages of(
      LoadedSeries series, Mask mask, @Nullable Double maxB, Workers workers) throws FileException {
    float[][] volumes = series.images().volumes();
    SignalSample sample = new SignalSample(mask, volumes);
    ImageChoice choice = new ImageChoice(volumes, series.table());
    DiffusionImages images = choice.choose(mask.grid(), sample, maxB);
    int[] places = IntStream.range(0, images.count()).map(i -> images.number(i) - 1).toArray();

    List<Notice> notices = new ArrayList<>();
    notices.add(
        TableNotice.FITTED.of(
            "Tensors were fitted to " + images.count() + " images with " + series.table().name()));
    notices.addAll(choice.notices());
    TableCheck check =
        choice
            .lostDirection()
            .map(TableCheck::outOfStep)
            .orElseGet(() -> TableCheck.of(images, sample.logs(places)));
    int zeroed = ZeroedSignals.clear(mask, images, sample, workers);
    if (zeroed >= NOTABLE_VOXELS) {
      notices.add(
          TableNotice.ZEROED_SIGNALS.of(
              zeroed
                  + " voxels are zero in some images, as where a motion correction found no data; those signals are left out"));
    }
    return new InspectedImages(images, check, notices);
  }
}
