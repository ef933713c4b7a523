package org.ellipsa.io.internal.dicom;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.internal.text.HostName;
import org.jspecify.annotations.Nullable;

/**
 * A temporary folder that only this user can read, and the process that writes into it. It holds a
 * patient's images, so both go when it is closed or Java is told to stop. What a killed run leaves
 * is removed by the next: a folder is in use only while a file in it is locked.
 */
final class ScratchFolder implements AutoCloseable {
  private static final String PREFIX = "ellipsa-dicom-";

  /** A lock on a cluster's shared disk may count on one machine only, so it bears its name. */
  private static final String LOCK = "lock-" + Integer.toHexString(HostName.get().hashCode());

  /** A folder of another machine, or of Ellipsa 1.1.0, has no lock to go by. */
  private static final Duration ABANDONED = Duration.ofDays(2);

  private static final Set<ScratchFolder> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(ScratchFolder::close)));
  }

  private final Path folder;
  private @Nullable FileChannel lock;
  private @Nullable Process process;

  private ScratchFolder(Path folder) {
    this.folder = folder;
  }

  /** Java takes no notice of TMPDIR, by which clusters give each job its own scratch space. */
  static Path parent() {
    String scratch = System.getenv("TMPDIR");
    boolean usable = scratch != null && !scratch.isBlank() && Files.isWritable(Path.of(scratch));
    return Path.of(usable ? scratch : System.getProperty("java.io.tmpdir", ".")).toAbsolutePath();
  }

  static synchronized ScratchFolder create() throws IOException {
    ScratchFolder scratch = new ScratchFolder(Files.createTempDirectory(parent(), PREFIX));
    OPEN.add(scratch);
    scratch.lock();
    scratch.removeLeftovers();
    return scratch;
  }

  Path path() {
    return folder;
  }

  /** Whether the disk has so many bytes left for this user. */
  boolean hasRoomFor(double bytes) {
    // Some network file systems report no size at all.
    return folder.toFile().getTotalSpace() == 0 || folder.toFile().getUsableSpace() >= bytes;
  }

  synchronized Process start(ProcessBuilder builder) throws IOException {
    stop();
    process = builder.directory(folder.toFile()).start();
    return process;
  }

  @Override
  public synchronized void close() {
    if (!OPEN.remove(this)) {
      return;
    }
    stop();
    try {
      if (lock != null) {
        lock.close();
      }
      delete(folder);
    } catch (IOException e) {
      Faults.note("removing converted DICOM images", e);
    }
  }

  /** Links are removed, and not followed. */
  static void delete(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void stop() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  /** The file gets its name once it is locked, so that no other run finds it free. */
  private void lock() {
    Path draft = folder.resolve(LOCK + ".new");
    try {
      lock = FileChannel.open(draft, CREATE_NEW, WRITE);
      if (lock.tryLock() != null) {
        Files.move(draft, folder.resolve(LOCK));
      }
    } catch (IOException withoutLocks) {
      Faults.note("locking " + folder, withoutLocks);
    }
  }

  private void removeLeftovers() {
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent(), PREFIX + "*")) {
      for (Path other : others) {
        // To open and close a file that this process has locked would release the lock.
        if (OPEN.stream().noneMatch(open -> open.folder.equals(other)) && isLeftOver(other)) {
          delete(other);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      Faults.note("removing DICOM images that an earlier run left", e);
    }
  }

  private boolean isLeftOver(Path other) {
    try {
      if (!Files.isDirectory(other, NOFOLLOW_LINKS)
          || !Files.getOwner(other).equals(Files.getOwner(folder))) {
        return false;
      }
      if (!Files.exists(other.resolve(LOCK))) {
        return Files.getLastModifiedTime(other).toInstant().plus(ABANDONED).isBefore(Instant.now());
      }
      try (FileChannel channel = FileChannel.open(other.resolve(LOCK), WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException | OverlappingFileLockException inUse) {
      return false;
    }
  }
}
