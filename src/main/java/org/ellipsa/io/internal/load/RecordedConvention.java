package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ellipsa.io.Convention;

/**
 * What Ellipsa's own sidecar says about its image.
 *
 * @param unconfirmed those of "order", "frame" and "unit" that go back to an assumption about the
 *     first input
 */
public record RecordedConvention(Convention convention, List<String> unconfirmed) {
  /** Finds the record that matches an image's checksum. */
  public interface Lookup {
    Optional<RecordedConvention> of(Path image, String checksum);
  }
}
