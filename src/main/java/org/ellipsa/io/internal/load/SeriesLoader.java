package org.ellipsa.io.internal.load;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.gradients.Claim;
import org.ellipsa.io.internal.gradients.GradientFiles;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.gradients.ScanOutline;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.TensorField;

/** Joins raw images to what the files beside them say. */
final class SeriesLoader {
  /** BIDS's names and dcm2niix's for the other parts of a complex signal. */
  private static final Pattern NOT_MAGNITUDE =
      Pattern.compile("_part-(phase|real|imag)(_|$)|_(ph|real|imaginary)$");

  /** Of the brightest image's mean. At b = 500 a head has two thirds of its signal left. */
  private static final double UNWEIGHTED = 0.8;

  /**
   * Interpolation leaves a few signals below zero. Of a tensor's six values, about a quarter are.
   */
  private static final double MOST_NEGATIVE = 0.15;

  private SeriesLoader() {}

  /** See {@link InputLoader#loadSeries}. */
  static LoadedSeries partial(
      Path file, RawImage image, ReadOptions options, boolean whole, String checksum)
      throws FileException {
    float[][] volumes = image.samples().volumes();
    if (volumes.length >= TensorField.COMPONENTS
        && volumes.length <= ValueLayout.NINE.count()
        && holdsTensors(volumes)) {
      throw new FileException(
          file, "holds tensors, and only raw images can be used with other series; give those.");
    }
    ScanOutline outline = ScanOutline.of(file, image.header(), options);
    // A folder's bare table may be that of another scan in it.
    boolean listed =
        outline
            .table()
            .filter(GradientFiles::isWhole)
            .filter(
                table ->
                    table.claim() != Claim.FOLDER || outline.bValues().size() == volumes.length)
            .isPresent();
    if (listed) {
      return of(image, ListedTable.partial(file, image.header(), options), checksum);
    }
    double[] sums = Arrays.stream(volumes).mapToDouble(SeriesLoader::sum).toArray();
    double least = UNWEIGHTED * Arrays.stream(sums).max().orElse(0);
    float[][] bright =
        IntStream.range(0, volumes.length)
            .filter(i -> sums[i] > least)
            .mapToObj(i -> volumes[i])
            .toArray(float[][]::new);
    if (bright.length == 0) {
      throw new FileException(file, "is zero everywhere; check the step that made it.");
    }
    if (whole && bright.length < volumes.length) {
      throw new FileException(
          file,
          "has weighted images, and no gradient table was found beside it; put its .bval and .bvec there.");
    }
    return of(
        new RawImage(image.header(), new VoxelData(bright)),
        ListedTable.unweighted(file, bright.length),
        checksum);
  }

  static LoadedSeries of(RawImage image, ListedTable table, String checksum) throws FileException {
    Path file = table.image();
    Header header = image.header();
    List<Notice> notices = new ArrayList<>(header.notices());
    notices.addAll(table.notices());
    if (isNotMagnitude(file)) {
      notices.add(
          FileNotice.NOT_MAGNITUDE.of(
              "The name marks phase, real or imaginary images, but a tensor needs the magnitude",
              "open the magnitude images instead"));
    }
    JsonObject json = ScanJson.of(file, notices::add);
    Protocol protocol = ScanJson.protocol(json, header);
    String format = InputLoader.format(header.format(), header, content(image.samples()));
    Origin origin =
        new Origin(
            file,
            ImagePaths.name(file),
            checksum,
            format,
            header,
            table.source().checksums(),
            null);
    return new LoadedSeries(
        origin,
        image.samples(),
        table,
        table.source().frame(header),
        protocol,
        Json.objects(json, ScanJson.HISTORY),
        notices);
  }

  private static double sum(float[] volume) {
    double sum = 0;
    for (float value : volume) {
      sum += value > 0 && Float.isFinite(value) ? value : 0;
    }
    return sum;
  }

  private static boolean holdsTensors(float[][] volumes) {
    long negative = 0;
    long positive = 0;
    for (float[] volume : volumes) {
      for (float value : volume) {
        negative += value < 0 ? 1 : 0;
        positive += value > 0 ? 1 : 0;
      }
    }
    return negative > MOST_NEGATIVE * (negative + positive);
  }

  static boolean isNotMagnitude(Path file) {
    return NOT_MAGNITUDE.matcher(ImageNames.stem(file)).find();
  }

  static String content(VoxelData images) {
    return images.count() + " diffusion-weighted images";
  }
}
