package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;

/**
 * The DICOM files that a name stands for: those under a folder, or those beside a file.
 *
 * @param depth how many levels of folders are entered
 */
public record DicomFiles(Path folder, int depth) {
  /** As deep as dcm2niix goes. */
  private static final int DEEPEST = 9;

  private static final int PREAMBLE = 128;
  private static final String MAGIC = "DICM";

  /** A file stands for its own folder alone; a DICOMDIR is the index of the folders under it. */
  public static DicomFiles of(Path named) {
    if (Files.isDirectory(named)) {
      return new DicomFiles(named, DEEPEST);
    }
    Path folder = Objects.requireNonNull(named.toAbsolutePath().getParent());
    return new DicomFiles(
        folder, ImagePaths.name(named).equalsIgnoreCase("DICOMDIR") ? DEEPEST : 0);
  }

  /** Whether this is a DICOM file, or a folder with one somewhere under it. */
  public static boolean isDicom(Path named) throws FileException {
    return Files.isDirectory(named) ? !of(named).find(1).isEmpty() : isDicomFile(named);
  }

  /** Every file, in the order of their paths. */
  public List<Path> all() throws FileException {
    return find(Integer.MAX_VALUE).stream().sorted().toList();
  }

  private List<Path> find(int most) throws FileException {
    List<Path> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          folder,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          depth + 1,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
              return !inner.equals(folder) && isHidden(inner)
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (!isHidden(file) && isDicomFile(file)) {
                found.add(file);
              }
              return found.size() < most ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
            }

            /** A disc's lost+found, or a link that leads in a circle, holds no series. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
              return file.equals(folder)
                  ? super.visitFileFailed(file, e)
                  : FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
    return found;
  }

  private static boolean isHidden(Path path) {
    return ImagePaths.name(path).startsWith(".");
  }

  /** Scanners name their files as they like. Old ones leave out the preamble. */
  private static boolean isDicomFile(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(PREAMBLE + MAGIC.length()), ISO_8859_1);
      return start.startsWith(MAGIC, PREAMBLE) || start.matches("(?s)\b\0[\0\1\5\b]\0.{128}");
    } catch (IOException unreadable) {
      return ImagePaths.hasExtension(file, ".dcm", ".ima");
    }
  }
}
