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
import org.ellipsa.io.internal.result.StoredSidecar;
import org.ellipsa.io.internal.text.Checksum;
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
      String checksum = Checksum.of(InputLoader.files(image));
      return StoredSidecar.of(image, checksum)
          .filter(found -> found.matches(checksum))
          .map(found -> new Sidecar(found.path(), found.json()));
    } catch (FileException e) {
      return Optional.empty();
    }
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
    if (!Json.texts(recorded, "options").equals(StoredSidecar.words(options))
        || !Json.text(recorded, "sha256").equals(Checksum.of(InputLoader.files(input)))) {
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
      companions.put(MaskFile.ROLE, Checksum.of(InputLoader.files(mask)));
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
    return new StoredSidecar(path, json).convention();
  }
}
