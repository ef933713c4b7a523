package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ellipsa.io.internal.text.Checksum;
import org.jspecify.annotations.Nullable;

/** Images with their sidecars, none of which appears until all are complete. */
final class ResultFiles {
  private final @Nullable TensorImage source;
  private final boolean force;
  private final Map<Path, SafeFile.Content> files = new LinkedHashMap<>();
  private final Set<Path> replaceable = new HashSet<>();

  ResultFiles(@Nullable TensorImage source, boolean force) {
    this.source = source;
    this.force = force;
  }

  /** Refuses images or sidecars that cannot be written, and any that would replace an input. */
  static void check(List<Path> images, InputFiles inputs, boolean force) throws FileException {
    inputs.check(images);
    for (Path out : images) {
      SafeFile.check(out, force);
      SafeFile.check(Sidecar.placeFor(out), true);
    }
  }

  static InputFiles inputsOf(@Nullable Path input) {
    return input == null ? InputFiles.none() : InputFiles.of(input, ReadOptions.automatic());
  }

  static InputFiles inputsOf(@Nullable TensorImage source) {
    return source == null ? InputFiles.none() : source.inputs();
  }

  /** Adds an image; only tensors have a convention. */
  void add(
      Path out, SafeFile.Content content, @Nullable Convention convention, Provenance provenance)
      throws FileException {
    MessageDigest digest = Checksum.start();
    Path sidecar = Sidecar.placeFor(out);
    files.put(out, stream -> content.writeTo(new DigestOutputStream(stream, digest)));
    files.put(
        sidecar,
        stream ->
            stream.write(
                SidecarText.of(out, Checksum.finish(digest), convention, source, provenance)
                    .getBytes(UTF_8)));
    replaceable.addAll(force ? Set.of(out, sidecar) : Set.of(sidecar));
  }

  void write() throws FileException {
    SafeFile.writeAll(files, replaceable);
  }
}
