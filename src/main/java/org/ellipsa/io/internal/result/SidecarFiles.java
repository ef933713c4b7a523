package org.ellipsa.io.internal.result;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;

/** Where an image's sidecar lies, and where a new one may go. */
public final class SidecarFiles {
  public static final String FORMAT = "ellipsa-sidecar";
  public static final int VERSION = 1;

  private SidecarFiles() {}

  /** The usual place, and the one for when that is taken. */
  public static List<Path> places(Path image) {
    return List.of(
        image.resolveSibling(ImageNames.stem(image) + ".json"),
        image.resolveSibling(ImagePaths.name(image) + ".ellipsa.json"));
  }

  /** Where an image's sidecar may go without replacing another tool's JSON or another image's. */
  public static Path placeFor(Path image) throws FileException {
    List<Path> places = places(image);
    Optional<JsonObject> usual = read(places.get(0));
    boolean free =
        !Files.exists(places.get(0)) || (usual.isPresent() && !isAnothers(usual.get(), image));
    if (read(places.get(1)).isPresent() || (!free && !Files.exists(places.get(1)))) {
      return places.get(1);
    }
    if (free) {
      return places.get(0);
    }
    throw new FileException(
        places.get(1),
        "is not Ellipsa's, so it is not replaced; move it or choose another name for the result.");
  }

  /** The JSON in a place, if it is one of Ellipsa's sidecars, of whatever version. */
  public static Optional<JsonObject> read(Path place) {
    if (!Files.isRegularFile(place)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Json.read(place, "a sidecar")).filter(SidecarFiles::isSidecar);
    } catch (FileException notJson) {
      return Optional.empty();
    }
  }

  public static boolean isSidecar(JsonObject json) {
    return Json.text(json, "format").equals(FORMAT);
  }

  private static boolean isAnothers(JsonObject sidecar, Path image) {
    String owner = Json.text(Json.object(sidecar, "image"), "name");
    return !owner.equals(ImagePaths.name(image))
        && ImageNames.extensions().stream()
            .anyMatch(extension -> owner.equalsIgnoreCase(ImageNames.stem(image) + extension))
        && Files.exists(image.resolveSibling(owner));
  }
}
