package org.ellipsa.io.internal.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.Frame;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Diffusion-weighted images that are ready to be fitted, with what was learnt about them.
 *
 * @param images with their table in its own axes, which are checked after the fit like those of any
 *     stored tensors
 * @param frame the frame that the table's form implies
 * @param checksums of the gradient files, by their roles
 */
public record RawScan(
    DiffusionImages images,
    Frame frame,
    TableCheck check,
    OptionalInt phaseEncodingAxis,
    Map<String, String> checksums,
    List<String> notices,
    List<String> warnings) {

  /** BIDS's names and dcm2niix's for the other parts of a complex signal. */
  private static final Pattern NOT_MAGNITUDE =
      Pattern.compile("_part-(phase|real|imag)(_|$)|_(ph|real|imaginary)$");

  /** A stray zero or two is not worth a notice. */
  private static final int NOTABLE_VOXELS = 20;

  /** Takes over an image that is not yet shared, and marks in it what was not measured. */
  public static RawScan of(
      RawImage image, ListedTable listed, Mask mask, @Nullable Double maxB, Workers workers)
      throws FileException {
    float[][] volumes = image.samples().volumes();
    SignalSample sample = new SignalSample(mask, volumes);
    ImageChoice choice = new ImageChoice(volumes, listed);
    DiffusionImages images = choice.choose(image.grid(), sample, maxB);
    int[] places = IntStream.range(0, images.count()).map(i -> images.number(i) - 1).toArray();

    List<String> notices = new ArrayList<>();
    notices.add(
        "Tensors were fitted to " + images.count() + " images with " + listed.source() + ".");
    notices.addAll(listed.notices());
    notices.addAll(choice.notices());
    List<String> warnings = new ArrayList<>(listed.warnings());
    warnings.addAll(choice.warnings());
    if (NOT_MAGNITUDE.matcher(FileNames.stem(listed.image())).find()) {
      warnings.add(
          "The name marks phase, real or imaginary images, but a tensor needs the magnitude; open the magnitude images instead.");
    }
    TableCheck check =
        choice
            .lostDirection()
            .map(sentence -> TableCheck.outOfStep(sentence, warnings))
            .orElseGet(() -> TableCheck.of(images, sample.logs(places), warnings));
    int zeroed = ZeroedSignals.clear(mask, images, sample, workers);
    if (zeroed >= NOTABLE_VOXELS) {
      notices.add(
          zeroed
              + " voxels are zero in some images, as where a motion correction found no data; those signals are left out.");
    }
    OptionalInt axis = image.header().phaseEncodingAxis();
    return new RawScan(
        images,
        listed.source().frame(image.header()),
        check,
        axis.isPresent() ? axis : ScanJson.phaseEncodingAxis(listed.image(), warnings::add),
        listed.source().checksums(),
        notices,
        warnings);
  }

  /** The same scan after a correction, which settles a doubt about its table. */
  public RawScan with(DiffusionImages others, Mask mask) {
    List<String> left = new ArrayList<>(warnings);
    TableCheck settled = check.settledBy(others, mask, left);
    return new RawScan(others, frame, settled, phaseEncodingAxis, checksums, notices, left);
  }
}
