package org.ellipsa.io;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.gradients.GradientFiles;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.load.MaskFile;
import org.ellipsa.io.internal.load.RecordedConvention;
import org.ellipsa.io.internal.result.SidecarFiles;
import org.ellipsa.io.internal.text.Json;

/** The JSON record beside a result: what it was made from, how, and in which convention. */
public final class Sidecar {
  private final Path path;
  private final JsonObject json;

  private Sidecar(Path path, JsonObject json) {
    this.path = path;
    this.json = json;
  }

  /** Ellipsa's sidecar of an image, if there is one and it still matches the image's checksum. */
  public static Optional<Sidecar> of(Path image) {
    try {
      return of(image, TensorReader.checksum(image));
    } catch (FileException e) {
      return Optional.empty();
    }
  }

  static Optional<Sidecar> of(Path image, String checksum) {
    for (Path place : SidecarFiles.places(image)) {
      Optional<Sidecar> found = SidecarFiles.read(place).map(json -> new Sidecar(place, json));
      if (found.isPresent()
          && Json.hasVersion(found.get().json, SidecarFiles.VERSION)
          && Json.text(Json.object(found.get().json, "image"), "sha256").equals(checksum)) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The JSON file. */
  public Path path() {
    return path;
  }

  /** The program that wrote the image, as in "Ellipsa 1.0.0". */
  public String program() {
    return Json.text(json, "program");
  }

  /**
   * Whether the image was made from this input as it is now, read with these options. The input,
   * the mask and the gradient files are compared by their content, wherever they are.
   */
  public boolean isMadeFrom(Path input, ReadOptions options) throws FileException {
    JsonObject recorded = Json.object(json, "input");
    if (!Json.texts(recorded, "options").equals(options.withoutFiles().words())
        || !Json.text(recorded, "sha256").equals(TensorReader.checksum(input))) {
      return false;
    }
    Map<String, String> companions = new LinkedHashMap<>();
    if (InputLoader.isDicom(input)) {
      // Its own table is in the files that were compared. With another, nothing is vouched for.
      if (GradientSearch.isNamed(options)) {
        return false;
      }
    } else if (Json.text(recorded, "fitted").equals("true") || GradientSearch.isNamed(options)) {
      GradientFiles gradients =
          GradientFiles.of(input, ImageFiles.header(input), options).orElse(null);
      if (gradients == null) {
        return false;
      }
      companions.putAll(gradients.checksums());
    }
    Path mask = options.mask();
    if (mask != null) {
      companions.put(MaskFile.ROLE, TensorReader.checksum(mask));
    }
    return Json.object(recorded, "companions").equals(Json.of(companions));
  }

  /** The method and every setting, as text; numbers are as Java prints them. */
  public Map<String, String> settings() {
    JsonObject settings = Json.object(json, "settings");
    Map<String, String> texts = new LinkedHashMap<>();
    settings.keySet().forEach(key -> texts.put(key, Json.text(settings, key)));
    return Collections.unmodifiableMap(texts);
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

  static Optional<RecordedConvention> recorded(Path image, String checksum) {
    Sidecar sidecar = of(image, checksum).orElse(null);
    return sidecar == null
        ? Optional.empty()
        : sidecar
            .convention()
            .map(
                convention ->
                    new RecordedConvention(convention, Json.texts(sidecar.json, "unconfirmed")));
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
