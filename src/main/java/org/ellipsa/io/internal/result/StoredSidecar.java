package org.ellipsa.io.internal.result;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Swap;
import org.ellipsa.io.Unit;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/** One of Ellipsa's sidecars, as it lies beside an image. */
public record StoredSidecar(Path path, JsonObject json) {
  /** Masks that were found before a filter smoothed away the contrast that shows them. */
  public static final String FOREGROUND = "foreground";

  public static final String BRAIN = "brain";

  /**
   * The sidecar that matches an image's checksum, or else one that bears its name and no longer
   * does.
   */
  public static Optional<StoredSidecar> of(Path image, String checksum) {
    List<StoredSidecar> found = new ArrayList<>();
    for (Path place : SidecarFiles.places(image)) {
      SidecarFiles.read(place).ifPresent(json -> found.add(new StoredSidecar(place, json)));
    }
    return found.stream()
        .filter(sidecar -> sidecar.matches(checksum))
        .findFirst()
        .or(
            () ->
                found.stream()
                    .filter(sidecar -> sidecar.image("name").equals(ImagePaths.name(image)))
                    .findFirst());
  }

  /** Whether this release can read it, and it describes the image with a checksum. */
  public boolean matches(String checksum) {
    return Json.hasVersion(json, SidecarFiles.VERSION) && image("sha256").equals(checksum);
  }

  /** Whether the "order", "frame" or "unit" goes back to an assumption about the first input. */
  public boolean isUnconfirmed(String part) {
    return Json.texts(json, "unconfirmed").contains(part);
  }

  /** The {@link #FOREGROUND} or the {@link #BRAIN}, if it was recorded. */
  public Optional<Mask> mask(String key, Grid grid) {
    return PackedMask.read(Json.object(json, key), grid);
  }

  /** The image's own convention, unless the record has been damaged. */
  public Optional<Convention> convention() {
    JsonObject stored = Json.object(json, "convention");
    Optional<Order> order = named(Order.values(), Json.text(stored, "order"));
    Optional<Frame> frame = named(Frame.values(), Json.text(stored, "frame"));
    Optional<Swap> swap =
        stored.has("swap")
            ? named(Swap.values(), Json.text(stored, "swap"))
            : Optional.of(Swap.NONE);
    Optional<Flip> flip = named(Flip.values(), Json.text(stored, "flip"));
    Optional<Unit> unit = named(Unit.values(), Json.text(stored, "unit"));
    return order.isPresent()
            && frame.isPresent()
            && swap.isPresent()
            && flip.isPresent()
            && unit.isPresent()
        ? Optional.of(new Convention(order.get(), frame.get(), swap.get(), flip.get(), unit.get()))
        : Optional.empty();
  }

  /** The inverse of {@link #convention}. */
  public static JsonObject of(Convention convention) {
    JsonObject json = new JsonObject();
    json.addProperty("order", convention.order().toString());
    json.addProperty("frame", convention.frame().toString());
    json.addProperty("swap", convention.swap().toString());
    json.addProperty("flip", convention.flip().toString());
    json.addProperty("unit", convention.unit().toString());
    return json;
  }

  /** The reading options as they are recorded: files are compared by their content instead. */
  public static List<String> words(ReadOptions options) {
    return options.withMask(null).withBval(null).withBvec(null).withGrad(null).words();
  }

  private String image(String key) {
    return Json.text(Json.object(json, "image"), key);
  }

  private static <T> Optional<T> named(T[] values, String name) {
    for (T value : values) {
      if (value.toString().equals(name)) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }
}
