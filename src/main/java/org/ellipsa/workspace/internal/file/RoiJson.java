package org.ellipsa.workspace.internal.file;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Grid;

/**
 * Regions as JSON: each is runs of array indices, as in "120-124 191", on one of a list of grids.
 * An instance serves one file.
 */
final class RoiJson {
  /**
   * Of all regions together: a hundred whole brains at 2 mm. A short run can ask for any number.
   */
  static final int MOST_VOXELS = 20_000_000;

  /** Of one grid, which tracking fills with a byte for each: 512³. */
  private static final long LARGEST_GRID = 1 << 27;

  private static final Pattern RUN = Pattern.compile("\\G\\s*(\\d{1,9})(?:-(\\d{1,9}))?(?=\\s|$)");

  private final List<Grid> grids;
  private long voxelsRead;

  /** For writing. */
  RoiJson() {
    grids = new ArrayList<>();
  }

  /** For reading the regions of a workspace. */
  RoiJson(JsonMembers workspace) {
    grids = workspace.objects("grids", RoiJson::grid);
  }

  void write(Roi roi, JsonObject into) {
    double[] affine = roi.grid().affine();
    int index =
        IntStream.range(0, grids.size())
            .filter(i -> grids.get(i).matches(roi.grid()))
            .filter(i -> Arrays.equals(grids.get(i).affine(), affine))
            .findFirst()
            .orElse(grids.size());
    if (index == grids.size()) {
      grids.add(roi.grid());
    }
    into.addProperty("grid", index);
    into.addProperty("voxels", runs(roi.voxels().toArray()));
  }

  /** Those of the regions that were written. */
  JsonArray grids() {
    JsonArray all = new JsonArray();
    for (Grid grid : grids) {
      JsonObject json = new JsonObject();
      json.addProperty("size", grid.size(0) + " " + grid.size(1) + " " + grid.size(2));
      double[] affine = grid.affine();
      json.addProperty("affine", matrix(i -> affine[i]));
      all.add(json);
    }
    return all;
  }

  Roi read(JsonMembers json) {
    double index = json.number("grid");
    if (index != Math.rint(index) || index < 0 || index >= grids.size()) {
      throw json.fault("grid", "must be the place of one of the \"grids\", from 0");
    }
    Grid grid = grids.get((int) index);
    String text = json.text("voxels").strip();
    IntStream.Builder voxels = IntStream.builder();
    int end = 0;
    for (Matcher run = RUN.matcher(text); run.find(); end = run.end()) {
      int first = Integer.parseInt(run.group(1));
      int last = run.group(2) == null ? first : Integer.parseInt(run.group(2));
      if (last < first || last >= grid.voxelCount()) {
        throw json.fault("voxels", "has a run that is not on its grid");
      }
      voxelsRead += last - first + 1;
      if (voxelsRead > MOST_VOXELS) {
        throw json.fault("voxels", "brings the regions to more than " + MOST_VOXELS + " voxels");
      }
      IntStream.rangeClosed(first, last).forEach(voxels);
    }
    if (end < text.length()) {
      throw json.fault("voxels", "must be runs such as 120-124, with spaces between them");
    }
    return Roi.of(grid, voxels.build());
  }

  /** A 3×4 matrix, with semicolons between its rows. Every number reads back to the bit. */
  static String matrix(IntToDoubleFunction entry) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      text.append(i == 0 ? "" : i % 4 == 0 ? "; " : " ").append(entry.applyAsDouble(i));
    }
    return text.toString();
  }

  private static Grid grid(JsonMembers json) {
    double[] size = json.numbers("size", 3);
    if (Arrays.stream(size).anyMatch(side -> side < 1 || side != Math.rint(side))
        || size[0] * size[1] * size[2] > LARGEST_GRID) {
      throw json.fault("size", "must be whole numbers, of " + LARGEST_GRID + " voxels at most");
    }
    return new Grid((int) size[0], (int) size[1], (int) size[2], json.numbers("affine", 12));
  }

  private static String runs(int[] ascending) {
    StringJoiner text = new StringJoiner(" ");
    for (int first = 0, last = 0; first < ascending.length; first = ++last) {
      while (last + 1 < ascending.length && ascending[last + 1] == ascending[last] + 1) {
        last++;
      }
      text.add(ascending[first] + (last > first ? "-" + ascending[last] : ""));
    }
    return text.toString();
  }
}
