package org.ellipsa.io.internal.result;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was done to make a result, as its sidecar records it.
 *
 * @param repaired the number of voxels with impossible eigenvalues
 * @param corrections a {@link CorrectionRecord}, unless the result was not made from a scan
 */
public record Operation(
    String name,
    Map<String, Object> settings,
    int repaired,
    List<String> notices,
    List<String> warnings,
    @Nullable JsonObject corrections) {

  public Operation withCorrections(JsonObject record) {
    return new Operation(name, settings, repaired, notices, warnings, record);
  }

  /** The same, with sentences from the steps that came before. */
  public Operation after(List<String> earlierNotices, List<String> earlierWarnings) {
    return new Operation(
        name,
        settings,
        repaired,
        Stream.concat(earlierNotices.stream(), notices.stream()).toList(),
        Stream.concat(earlierWarnings.stream(), warnings.stream()).toList(),
        corrections);
  }
}
