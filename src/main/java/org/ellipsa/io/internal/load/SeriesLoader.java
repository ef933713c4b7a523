package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;

/** Joins raw images to what the files beside them say. */
final class SeriesLoader {
  /** BIDS's names and dcm2niix's for the other parts of a complex signal. */
  private static final Pattern NOT_MAGNITUDE =
      Pattern.compile("_part-(phase|real|imag)(_|$)|_(ph|real|imaginary)$");

  private SeriesLoader() {}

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
    Protocol protocol = ScanJson.protocol(ScanJson.of(file, notices::add), header);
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
        origin, image.samples(), table, table.source().frame(header), protocol, notices);
  }

  static boolean isNotMagnitude(Path file) {
    return NOT_MAGNITUDE.matcher(FileNames.stem(file)).find();
  }

  static String content(VoxelData images) {
    return images.count() + " diffusion-weighted images";
  }
}
