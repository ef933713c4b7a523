package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.io.internal.text.FileErrors;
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

  /** Refuses an image or a sidecar that cannot be written, and any of the input's own files. */
  static void check(Path out, @Nullable Path input, boolean force) throws FileException {
    if (input != null && Files.exists(out) && Files.exists(input)) {
      for (Path file : InputLoader.files(input)) {
        if (isSame(file, out)) {
          throw new FileException(
              out, "is the input, which is never replaced; choose another name.");
        }
      }
    }
    SafeFile.check(out, force);
    SafeFile.check(Sidecar.placeFor(out), true);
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

  private static boolean isSame(Path first, Path second) throws FileException {
    try {
      return Files.exists(first) && Files.isSameFile(first, second);
    } catch (IOException e) {
      throw FileErrors.reading(first, e);
    }
  }
}
