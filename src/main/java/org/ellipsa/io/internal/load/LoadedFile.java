package org.ellipsa.io.internal.load;

import java.util.List;
import org.ellipsa.notice.Notice;

/** A file in memory, before anything is made of its numbers. */
public sealed interface LoadedFile permits LoadedTensors, LoadedSeries {
  Origin origin();

  /** What reading alone has to tell. */
  List<Notice> notices();
}
