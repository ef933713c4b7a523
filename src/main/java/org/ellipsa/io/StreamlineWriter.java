package org.ellipsa.io;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.ellipsa.io.internal.streamlines.StreamlineFormat;
import org.ellipsa.io.internal.streamlines.StreamlineSink;
import org.ellipsa.io.internal.streamlines.TckFormat;
import org.ellipsa.io.internal.streamlines.TrkFormat;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.Grid;

/**
 * Writes streamlines as MRtrix's .tck or TrackVis's .trk, by the ending of the file's name. They go
 * to the disk as they come, and the file appears only when it is complete.
 */
public final class StreamlineWriter {
  private StreamlineWriter() {}

  /** Refuses now what {@link #write} would refuse, so that no long work is wasted. */
  public static void check(Path out, boolean force) throws FileException {
    if (!ImagePaths.hasExtension(out, ".tck", ".trk")) {
      throw new FileException(out, "is not the name of a streamline file; end it in .tck or .trk.");
    }
    AtomicWriter.check(out, force);
  }

  /**
   * Writes a file and returns the number of its streamlines.
   *
   * @param source hands over the streamlines one at a time, as {@code list::forEach} does
   * @param grid that of the tensors, which a .trk file records
   * @param rules those of the tracking, which a .tck file records
   */
  public static int write(
      Consumer<Consumer<Streamline>> source,
      Grid grid,
      TrackingRules rules,
      Path out,
      boolean force)
      throws FileException {
    check(out, force);
    StreamlineFormat format =
        ImagePaths.hasExtension(out, ".tck") ? new TckFormat(rules) : new TrkFormat(grid);
    AtomicInteger count = new AtomicInteger();
    AtomicWriter.writeSeekable(
        out, force, draft -> count.set(StreamlineSink.write(format, draft, source)));
    return count.get();
  }
}
