package org.ellipsa.viewer.internal.workspace;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.workspace.internal.file.Checksums;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceFile;
import org.jspecify.annotations.Nullable;

/**
 * Copies of unsaved work, to offer after a crash. Each window has one, and holds a lock beside it
 * for as long as it lives; a copy whose lock is free was left behind. Any thread may use it.
 */
final class RecoveryFolder {
  private final Path folder;
  private final Path own;
  private @Nullable FileChannel lock;

  /** Counts the calls of {@link #clear}, so that a write that was asked for before one is void. */
  private final AtomicInteger clearings = new AtomicInteger();

  RecoveryFolder(Path folder) {
    this.folder = folder.toAbsolutePath();
    own = this.folder.resolve(UUID.randomUUID() + WorkspaceFile.EXTENSION);
  }

  /** A job that replaces this window's copy. */
  Job<Boolean> writing(Workspace workspace, Checksums checksums) {
    int before = clearings.get();
    return progress -> {
      claim();
      WorkspaceFile.write(workspace, own, checksums);
      if (clearings.get() != before) {
        delete(own);
      }
      return true;
    };
  }

  /** Deletes this window's copy. */
  synchronized void clear() throws IOException {
    clearings.incrementAndGet();
    if (lock != null) {
      lock.close();
      lock = null;
      delete(own);
    }
  }

  /** The newest copy that no living window holds. */
  Optional<Path> leftBehind() throws IOException {
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> WorkspaceFile.isNamed(file) && !file.equals(own) && isFree(file))
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()));
    }
  }

  /** Makes a copy that was left behind this window's own, so that it is never without one. */
  synchronized void adopt(Path copy) throws IOException {
    claim();
    Files.move(copy, own, StandardCopyOption.REPLACE_EXISTING);
    delete(copy);
  }

  static void delete(Path copy) throws IOException {
    Files.deleteIfExists(copy);
    Files.deleteIfExists(lockOf(copy));
  }

  /** A copy names its scan's folder, which may be a patient's name: it is for this user alone. */
  private synchronized void claim() throws IOException {
    if (lock == null) {
      Files.createDirectories(folder);
      if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
      lock = FileChannel.open(lockOf(own), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      lock.lock();
    }
  }

  private static boolean isFree(Path copy) {
    try (FileChannel channel = FileChannel.open(lockOf(copy), StandardOpenOption.WRITE)) {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } catch (IOException noLock) {
      return true;
    }
  }

  private static Path lockOf(Path copy) {
    return copy.resolveSibling(copy.getFileName() + ".lock");
  }
}
