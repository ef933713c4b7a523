package org.ellipsa.io.internal.gradients;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;

/** The JSON that dcm2niix or BIDS puts beside a scan. A damaged one only loses its hints. */
public final class ScanJson {
  private ScanJson() {}

  /** The files that describe an image, the nearest first. */
  public static List<Path> files(Path image) {
    List<Path> files =
        new ArrayList<>(List.of(image.resolveSibling(FileNames.stem(image) + ".json")));
    files.addAll(BidsInheritance.applicable(image, ".json"));
    files.removeIf(file -> !Files.isRegularFile(file));
    return files;
  }

  /** The voxel axis of phase encoding, which eddy currents distort along. */
  public static OptionalInt phaseEncodingAxis(Path image, Consumer<String> warnings) {
    for (Path file : files(image)) {
      JsonObject json;
      try {
        json = Json.read(file, "the scan's JSON");
      } catch (FileException e) {
        warnings.accept(
            ImagePaths.name(file)
                + " is not valid JSON, so the direction of phase encoding is unknown.");
        return OptionalInt.empty();
      }
      for (String key : List.of("PhaseEncodingDirection", "PhaseEncodingAxis")) {
        OptionalInt axis = Axes.named(Json.text(json, key));
        if (axis.isPresent()) {
          return axis;
        }
      }
    }
    return OptionalInt.empty();
  }
}
