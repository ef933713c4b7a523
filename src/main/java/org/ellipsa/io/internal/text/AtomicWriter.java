package org.ellipsa.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.ellipsa.io.FileException;

/**
 * Writes a file so that it appears only when complete: under a hidden name beside the target, then
 * synced and renamed. A failure, a cancel or a kill leaves an earlier file whole.
 */
public final class AtomicWriter {
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> UNFINISHED.forEach(AtomicWriter::discard)));
  }

  private AtomicWriter() {}

  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes the bytes. The stream may be closed or left open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Produces the bytes of a file whose start is known only at its end. */
  @FunctionalInterface
  public interface Seekable {
    void writeTo(FileChannel draft) throws IOException;
  }

  /** Refuses now what {@link #write} would refuse, so that no long work is wasted. */
  public static void check(Path target, boolean force) throws FileException {
    if (Files.isDirectory(target)) {
      throw new FileException(target, "is a folder; give the name of a file.");
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileException(target, "is not an ordinary file; choose another name.");
    }
    if (Files.exists(target) && !force) {
      throw new FileException(
          target,
          FileNotice.OUTPUT_EXISTS.of("already exists", "choose another name or add --force"));
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new FileException(target, "is read-only; choose another name.");
    }
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw new FileException(target, "is in a folder that does not exist; create it first.");
    }
    if (!Files.isWritable(folder)) {
      throw new FileException(target, "is in a folder that is read-only; choose another folder.");
    }
  }

  /** Writes a file, replacing an existing one only if {@code force} is set. */
  public static void write(Path target, boolean force, Content content) throws FileException {
    writeAll(Map.of(target, content), force ? Set.of(target) : Set.of());
  }

  /** Writes text as UTF-8. */
  public static void writeText(Path target, boolean force, String text) throws FileException {
    write(target, force, out -> out.write(text.getBytes(UTF_8)));
  }

  public static void writeSeekable(Path target, boolean force, Seekable content)
      throws FileException {
    draftAndRename(Map.of(target, content), force ? Set.of(target) : Set.of());
  }

  /** Writes files in the map's order, and renames none until all are complete. */
  public static void writeAll(Map<Path, Content> files, Set<Path> replaceable)
      throws FileException {
    Map<Path, Seekable> streamed = new LinkedHashMap<>();
    files.forEach((target, content) -> streamed.put(target, draft -> stream(content, draft)));
    draftAndRename(streamed, replaceable);
  }

  private static void draftAndRename(Map<Path, Seekable> files, Set<Path> replaceable)
      throws FileException {
    for (Path target : files.keySet()) {
      check(target, replaceable.contains(target));
    }
    Map<Path, Path> drafts = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, Seekable> file : files.entrySet()) {
        current = file.getKey();
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = current.resolveSibling(".ellipsa-" + unique + ".part");
        drafts.put(current, draft);
        UNFINISHED.add(draft);
        writeDraft(draft, file.getValue());
        inheritPermissions(current, draft);
      }
      for (Path target : files.keySet()) {
        check(target, replaceable.contains(target));
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        current = draft.getKey();
        Files.move(draft.getValue(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (ClosedByInterruptException e) {
      throw new CancellationException();
    } catch (IOException e) {
      throw FileErrors.writing(current, e);
    } finally {
      drafts.values().forEach(AtomicWriter::discard);
    }
  }

  private static void writeDraft(Path draft, Seekable content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      content.writeTo(channel);
      channel.force(false);
    }
  }

  private static void stream(Content content, FileChannel draft) throws IOException {
    OutputStream out =
        new BufferedOutputStream(Channels.newOutputStream(draft)) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    content.writeTo(out);
    out.flush();
  }

  /** A patient's file that was private stays private when it is replaced. */
  private static void inheritPermissions(Path target, Path draft) throws IOException {
    var earlier = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (earlier != null && Files.exists(target)) {
      var permissions = earlier.readAttributes().permissions();
      if (!permissions.equals(Files.getPosixFilePermissions(draft))) {
        Files.setPosixFilePermissions(draft, permissions);
      }
    }
  }

  private static void discard(Path draft) {
    if (draft.toFile().delete() || !Files.exists(draft)) {
      UNFINISHED.remove(draft);
    }
  }
}
