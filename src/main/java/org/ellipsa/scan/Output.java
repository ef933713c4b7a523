package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;

/** One entry of an {@link OutputPlan}. */
interface Output {
  List<Path> files();

  default boolean hasSidecars() {
    return false;
  }

  /**
   * What BIDS puts in the JSON that is named like the first file. It gives way to any other file of
   * that name.
   */
  default Optional<String> bidsJson(Result result) throws FileException {
    return Optional.empty();
  }

  /** Refuses a name that does not suit the content. */
  default void checkNames() throws FileException {}

  /** Adds the files' contents, and returns any notices about them. */
  default List<Notice> addTo(ResultFiles files, Result result, Progress progress)
      throws FileException {
    return List.of();
  }
}
