package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.ellipsa.io.internal.dicom.DicomParser.MAGIC;
import static org.ellipsa.io.internal.dicom.DicomParser.PREAMBLE;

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
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;

/**
 * The DICOM files that a name stands for: those under a folder, or those beside a file. PAR files
 * count as DICOM, but one that is named stands for itself alone.
 *
 * @param depth how many levels of folders are entered
 */
public record DicomFiles(Path folder, int depth) {

  private static final int DEEPEST = 9;

  /** Their headers are all held in memory. */
  private static final int MOST_FILES = 200_000;

  /** A file stands for its own folder alone; a DICOMDIR is the index of the folders under it. */
  public static DicomFiles of(Path named) {
    if (Files.isDirectory(named)) {
      return new DicomFiles(named, DEEPEST);
    }
    if (isParRec(named)) {
      return new DicomFiles(ParFile.headerOf(named), 0);
    }
    Path folder = Objects.requireNonNull(named.toAbsolutePath().getParent());
    return new DicomFiles(
        folder, ImagePaths.name(named).equalsIgnoreCase("DICOMDIR") ? DEEPEST : 0);
  }

  /** Whether this is a DICOM file, or a folder with one somewhere under it. */
  public static boolean isDicom(Path named) throws FileException {
    return Files.isDirectory(named)
        ? !of(named).find(1).isEmpty()
        : isDicomFile(ParFile.headerOf(named)) || isDicomFile(named);
  }

  /** Whether this is either half of Philips's PAR/REC export. */
  public static boolean isParRec(Path named) {
    return ParFile.isPar(ParFile.headerOf(named));
  }

  /** Every file, in the order of their paths. */
  public List<Path> all() throws FileException {
    return withPixels(headers());
  }

  /** Every file but the REC files. */
  List<Path> headers() throws FileException {
    List<Path> found = find(MOST_FILES + 1);
    if (found.size() > MOST_FILES) {
      throw new FileException(
          folder, "holds over " + MOST_FILES + " DICOM files; open the folder of one study.");
    }
    return found.stream().sorted().toList();
  }

  /** The same files, with its REC file after each PAR file. */
  static List<Path> withPixels(List<Path> headers) {
    return headers.stream()
        .flatMap(
            file ->
                ParFile.isPar(file) && Files.exists(ParFile.pixelsOf(file))
                    ? Stream.of(file, ParFile.pixelsOf(file))
                    : Stream.of(file))
        .toList();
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
  public static boolean isDicomFile(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    if (ParFile.isPar(file)) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(PREAMBLE + MAGIC.length()), ISO_8859_1);
      return start.startsWith(MAGIC, PREAMBLE) || start.matches("(?s)\b\0[\0\1\5\b]\0.{128}");
    } catch (IOException unreadable) {
      return ImagePaths.hasExtension(file, ".dcm", ".ima");
    }
  }
}
