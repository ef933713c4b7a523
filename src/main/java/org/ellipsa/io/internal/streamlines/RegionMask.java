package org.ellipsa.io.internal.streamlines;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;

/** A {@link RoiFile} as a mask and sentences. */
public record RegionMask(Mask mask, List<String> warnings) {
  public static RegionMask read(Path file, Mask tissue) throws FileException {
    RoiFile read = RoiFile.read(file, tissue);
    return new RegionMask(read.roi().toMask(), Notice.warnings(read.notices()));
  }
}
