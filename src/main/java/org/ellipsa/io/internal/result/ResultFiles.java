package org.ellipsa.io.internal.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.SafeFile;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.Checksum;
import org.jspecify.annotations.Nullable;

/** Images with their sidecars, none of which appears until all are complete. */
public final class ResultFiles {
  private final @Nullable Source source;
  private final boolean force;
  private final Map<Path, SafeFile.Content> files = new LinkedHashMap<>();
  private final Set<Path> replaceable = new HashSet<>();

  public ResultFiles(@Nullable Source source, boolean force) {
    this.source = source;
    this.force = force;
  }

  /** Refuses images or sidecars that cannot be written, and any that would replace an input. */
  public static void check(List<Path> images, InputFiles inputs, boolean force)
      throws FileException {
    inputs.check(images);
    for (Path out : images) {
      SafeFile.check(out, force);
      SafeFile.check(SidecarFiles.placeFor(out), true);
    }
  }

  public static InputFiles inputsOf(@Nullable Path input) {
    return input == null ? InputFiles.none() : InputFiles.of(input, ReadOptions.automatic());
  }

  public static InputFiles inputsOf(@Nullable TensorImage source) {
    return source == null ? InputFiles.none() : source.inputs();
  }

  /** The header whose geometry a map keeps. */
  public @Nullable Header sourceHeader() {
    return source == null ? null : source.file().header();
  }

  /** Adds an image; only tensors have a convention. */
  public void add(
      Path out, SafeFile.Content content, @Nullable Convention convention, Operation operation)
      throws FileException {
    MessageDigest digest = Checksum.start();
    Path sidecar = SidecarFiles.placeFor(out);
    files.put(out, stream -> content.writeTo(new DigestOutputStream(stream, digest)));
    files.put(
        sidecar,
        stream ->
            stream.write(
                SidecarText.of(out, Checksum.finish(digest), convention, source, operation)
                    .getBytes(UTF_8)));
    replaceable.addAll(force ? Set.of(out, sidecar) : Set.of(sidecar));
  }

  /** In the sequence in which they must be written, since a sidecar holds its image's checksum. */
  public Map<Path, SafeFile.Content> contents() {
    return files;
  }

  /** The files that may exist already. */
  public Set<Path> replaceable() {
    return replaceable;
  }
}
