package org.ellipsa.measure.internal.regions;

import java.util.Arrays;
import java.util.List;
import org.ellipsa.measure.TractProfile;

/** Profiles as a table, with a row for each node of each bundle in each field. */
public final class ProfileCsv {
  private static final List<String> PLACE =
      List.of("bundle", "from", "to", "node", "distance_mm", "x_mm", "y_mm", "z_mm", "streamlines");

  private ProfileCsv() {}

  public static String header() {
    return RegionCsv.line(RegionCsv.SOURCE, PLACE, RegionCsv.spreadColumns());
  }

  /** Lines to follow the {@link #header}, or those of another profile. Nodes count from 1. */
  public static String lines(RegionCsv.Source source, String bundle, TractProfile profile) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < profile.nodes(); index++) {
      int node = index;
      text.append(
          RegionCsv.line(
              source.cells(),
              List.of(RegionCsv.asText(bundle), profile.start(), profile.end(), node + 1),
              List.of(RegionCsv.number(profile.distance(node))),
              Arrays.stream(profile.position(node)).mapToObj(RegionCsv::number).toList(),
              List.of(profile.count(node)),
              RegionCsv.spreadCells(measure -> profile.of(measure, node))));
    }
    return text.toString();
  }
}
