package org.ellipsa.io.internal.load;

import java.util.List;
import java.util.Optional;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.result.StoredSidecar;
import org.ellipsa.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * Stored tensors, as six planes whose order, frame and unit are still open.
 *
 * @param original the file's own numbers, if a result can be written back in their form
 * @param sidecar Ellipsa's own, if the file has one; it may no longer match
 */
public record LoadedTensors(
    Origin origin, VoxelData planes, @Nullable VoxelData original, @Nullable StoredSidecar sidecar)
    implements LoadedFile {
  @Override
  public List<Notice> notices() {
    return origin.header().notices();
  }

  /** The sidecar, if it describes the file as it is now. */
  public Optional<StoredSidecar> record() {
    return Optional.ofNullable(sidecar).filter(found -> found.matches(origin.checksum()));
  }
}
