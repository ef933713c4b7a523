package org.ellipsa.io.internal.streamlines;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.space.Roi;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Mask;

/** Reads a .tck or a .trk file, which it tells apart by their first bytes. */
public final class StreamlineFile {
  /** A slab of a few slices still holds this share of a whole brain's streamlines. */
  private static final double LEAST_SHARE = 0.05;

  /** Of one streamline. */
  private static final int MOST_POINTS = 1_000_000;

  /** From the scanner's origin, in mm. */
  private static final double FURTHEST = 1e6;

  private StreamlineFile() {}

  /** As {@link #read}, but refuses streamlines that mostly miss some tissue. */
  public static List<Streamline> readWithin(Path file, Mask tissue) throws FileException {
    List<Streamline> streamlines = read(file);
    Roi placed = Roi.of(tissue);
    long inside = streamlines.stream().filter(line -> holdsMiddle(placed, line)).count();
    if (inside < LEAST_SHARE * streamlines.size()) {
      throw elsewhere(file);
    }
    return streamlines;
  }

  /** The refusal of streamlines that are in another space. */
  public static FileException elsewhere(Path file) {
    return new FileException(
        file,
        "holds streamlines that lie outside the scan's tissue; give ones that were tracked in"
            + " this scan's space.");
  }

  /** All of a file's streamlines, in scanner RAS. */
  public static List<Streamline> read(Path file) throws FileException {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder; give a .tck or .trk file.");
    }
    List<Streamline> streamlines = new ArrayList<>();
    try (ByteSource source = ByteSource.open(file)) {
      String start = new String(source.peek(TckFormat.MAGIC.length()), US_ASCII);
      if (start.equals(TckFormat.MAGIC)) {
        TckReader.read(source, streamlines::add);
      } else if (start.startsWith(TrkFormat.MAGIC)) {
        TrkReader.read(source, streamlines::add);
      } else {
        throw new FileException(file, "does not hold streamlines; give a .tck or .trk file.");
      }
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    } catch (OutOfMemoryError e) {
      streamlines.clear();
      throw HeaderLimits.exhausted(file);
    }
    return streamlines;
  }

  static void checkSize(Path file, int points) throws FileException {
    if (points > MOST_POINTS) {
      throw FileErrors.damaged(file, "a streamline has more than a million points");
    }
  }

  static float checked(Path file, double coordinate) throws FileException {
    if (!(Math.abs(coordinate) <= FURTHEST)) {
      throw FileErrors.damaged(file, "a point is not a number, or lies a kilometre away");
    }
    return (float) coordinate;
  }

  private static boolean holdsMiddle(Roi region, Streamline line) {
    int at = 3 * (line.size() / 2);
    return region.containsPoint(line.points()[at], line.points()[at + 1], line.points()[at + 2]);
  }
}
