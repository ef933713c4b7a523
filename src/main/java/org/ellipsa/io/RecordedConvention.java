package org.ellipsa.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What Ellipsa's own sidecar says about its image.
 *
 * @param unconfirmed those of "order", "frame" and "unit" that go back to an assumption about the
 *     first input
 */
record RecordedConvention(Convention convention, List<String> unconfirmed) {
  /** Finds the record that matches an image's checksum. */
  interface Lookup {
    Optional<RecordedConvention> of(Path image, String checksum);
  }
}
