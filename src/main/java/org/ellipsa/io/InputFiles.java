package org.ellipsa.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.gradients.GradientFiles;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.result.SidecarFiles;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * The files that a piece of work reads. None is ever replaced, whatever the user forces: every
 * planned output is {@linkplain #check checked} against all of them. Immutable.
 */
public final class InputFiles {
  private static final InputFiles NONE = new InputFiles(Map.of());

  /** What each file is to the user, as in "the mask". */
  private final Map<Path, String> roles;

  private InputFiles(Map<Path, String> roles) {
    this.roles = roles;
  }

  public static InputFiles none() {
    return NONE;
  }

  /**
   * All that {@link TensorReader#read} takes: the image's parts, its sidecar or JSON, the gradient
   * files and the mask. No voxel is read, and a file that is damaged or missing is no error here.
   */
  public static InputFiles of(Path image, ReadOptions options) {
    InputFiles files = NONE.andImage(image, "the input").andImage(options.mask(), "the mask");
    List<Path> tables =
        new ArrayList<>(
            Stream.of(options.bval(), options.bvec(), options.grad())
                .filter(Objects::nonNull)
                .toList());
    List<Path> descriptions = List.of();
    try {
      descriptions = ScanJson.files(image);
      Header header = ImageFiles.header(image);
      if (header.storage().volumes() > TensorField.COMPONENTS) {
        GradientFiles.of(image, header, options).ifPresent(table -> tables.addAll(table.files()));
      }
    } catch (FileException reportedOnReading) {
      // Then no table is read, and nothing is written.
    }
    return files.and(tables, "the input's gradient table").and(descriptions, "the input's JSON");
  }

  /** Those of an image under automatic options; none for null. */
  static InputFiles ofImage(@Nullable Path image) {
    return image == null ? NONE : of(image, ReadOptions.automatic());
  }

  /** The inputs of several pieces of work, such as the scans of a study. */
  public static InputFiles ofAll(Collection<InputFiles> parts) {
    Map<Path, String> all = new LinkedHashMap<>();
    parts.forEach(part -> part.roles.forEach(all::putIfAbsent));
    return new InputFiles(all);
  }

  /**
   * Adds a file that is not an image, unless it is null.
   *
   * @param role what the file is to the user, as in "the preset"
   */
  public InputFiles and(@Nullable Path file, String role) {
    return file == null ? this : and(List.of(file), role);
  }

  /** Adds several files that have the same role. */
  public InputFiles and(Collection<Path> files, String role) {
    Map<Path, String> all = new LinkedHashMap<>(roles);
    files.forEach(file -> all.putIfAbsent(file, role));
    return new InputFiles(all);
  }

  /** Adds an image with all its parts and its sidecar, unless it is null. */
  public InputFiles andImage(@Nullable Path image, String role) {
    if (image == null) {
      return this;
    }
    List<Path> parts;
    try {
      parts = InputLoader.files(image);
    } catch (FileException reportedOnReading) {
      parts = List.of(image);
    }
    InputFiles files = and(parts, role);
    // A folder stands for the image in it, which comes first among the parts.
    return files.and(
        SidecarFiles.places(Files.isDirectory(image) ? parts.get(0) : image),
        "the sidecar of " + role);
  }

  /** The files, in the sequence in which they were added. */
  public List<Path> files() {
    return List.copyOf(roles.keySet());
  }

  /** Refuses an output that is one of these files; see {@link #check(Collection)}. */
  public void check(Path output) throws FileException {
    check(List.of(output));
  }

  /**
   * Refuses outputs if any is one of these files, under any name or through any symbolic or hard
   * link. An output with an image's extension is checked together with the sidecar that it would
   * get.
   */
  public void check(Collection<Path> outputs) throws FileException {
    Map<Object, Path> planned = new HashMap<>();
    for (Path output : outputs) {
      identity(output).ifPresent(key -> planned.putIfAbsent(key, output));
      if (!ImageNames.extension(output).isEmpty()) {
        identity(SidecarFiles.placeFor(output)).ifPresent(key -> planned.putIfAbsent(key, output));
      }
    }
    if (planned.isEmpty()) {
      return;
    }
    for (Map.Entry<Path, String> input : roles.entrySet()) {
      Optional<Object> key = identity(input.getKey());
      Path output = key.map(planned::get).orElse(null);
      if (output != null) {
        String clash =
            identity(output).equals(key)
                ? "is "
                : "would put its sidecar in the place of " + ImagePaths.name(input.getKey()) + ", ";
        throw new FileException(
            output, clash + input.getValue() + ", which is never replaced; choose another name.");
      }
    }
  }

  /**
   * What all names of one existing file share. Windows tells no inode, but its hard links are safe:
   * a result takes the place of one name, and leaves the content under the others.
   */
  private static Optional<Object> identity(Path file) {
    try {
      Object inode = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      return Optional.of(inode != null ? inode : file.toRealPath());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
