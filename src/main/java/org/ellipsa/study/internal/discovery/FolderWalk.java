package org.ellipsa.study.internal.discovery;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.study.internal.discovery.Candidate.Kind;
import org.ellipsa.study.internal.records.RecordStore;

/** Goes through a study's folders, and sorts what is in them by name alone, apart from DICOM. */
final class FolderWalk extends SimpleFileVisitor<Path> {
  private static final String[] FOREIGN_FORMATS = {
    ".par", ".mgz", ".mgh", ".mnc", ".nii.bz2", ".nii.xz", ".zip", ".7z", ".tar", ".tar.gz", ".tgz"
  };

  private final Set<Path> inputs;
  private final SortedSet<Path> images = new TreeSet<>();
  private final SortedSet<Path> tables = new TreeSet<>();
  private final SortedSet<Path> subjects = new TreeSet<>();
  private final Set<Path> dicomFolders = new HashSet<>();
  private final Set<Path> parFiles = new HashSet<>();
  private final List<Candidate> others = new ArrayList<>();

  /** Walks absolute paths. */
  FolderWalk(List<Path> inputs) throws IOException {
    this.inputs = Set.copyOf(inputs);
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        Files.walkFileTree(input, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, this);
      } else if (!Files.exists(input) && ImageNames.extension(input).isEmpty()) {
        throw new FileException(input, "does not exist; check the name and the folder.");
      } else if (DicomFiles.isParRec(input)) {
        parFiles.add(DicomFiles.of(input).folder());
      } else if (DicomFiles.isDicom(input)) {
        dicomFolders.add(Objects.requireNonNull(input.getParent()));
      } else {
        images.add(input);
      }
    }
    images.removeIf(file -> images.contains(headerOf(file)));
  }

  /** Whether a file has an image's name, and is not the second half of a pair. */
  static boolean isImage(Path file) {
    return !ImageNames.extension(file).isEmpty()
        && !isHidden(file)
        && !Files.exists(headerOf(file));
  }

  /** Whether b-values bear an image's name. */
  static boolean hasTable(Path image) {
    return Files.exists(image.resolveSibling(ImageNames.stem(image) + ".bval"));
  }

  SortedSet<Path> images() {
    return images;
  }

  /** The files of b-values that are named for one image. */
  SortedSet<Path> tables() {
    return tables;
  }

  /** The folders of BIDS subjects. */
  SortedSet<Path> subjects() {
    return subjects;
  }

  /** DICOM folders, and whatever else needs no further look. */
  List<Candidate> others() {
    List<Candidate> all = new ArrayList<>(others);
    parFiles.forEach(par -> all.add(Candidate.taken(par, Kind.DICOM_FOLDER)));
    all.addAll(new DicomTree(dicomFolders, inputs).candidates());
    return all;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    if (!inputs.contains(folder) && isHidden(folder)) {
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (!inputs.contains(folder) && RecordStore.isIn(folder)) {
      others.add(Candidate.passedOver(folder, SkipReason.RESULTS));
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (!inputs.contains(folder) && Bids.isAside(folder)) {
      if (!Bids.isReserved(folder)) {
        others.add(Candidate.passedOver(folder, SkipReason.NOT_A_SUBJECT));
      }
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (Bids.isSubject(folder)) {
      subjects.add(folder);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
    if (attributes.isOther() || isHidden(file)) {
      return FileVisitResult.CONTINUE;
    }
    if (DicomFiles.isParRec(file)) {
      parFiles.add(DicomFiles.of(file).folder());
    } else if (ImageNames.extension(file).isEmpty()
        && (dicomFolders.contains(file.getParent()) || DicomFiles.isDicom(file))) {
      // An index stands above many patients, whose own folders tell them apart.
      if (!ImagePaths.name(file).equalsIgnoreCase("DICOMDIR")) {
        dicomFolders.add(Objects.requireNonNull(file.getParent()));
      }
    } else if (attributes.isSymbolicLink() && !ImagePaths.name(file).contains(".")) {
      others.add(Candidate.passedOver(file, SkipReason.BROKEN_LINK));
    } else if (!Bids.isElsewhere(file)) {
      sort(file);
    } else if (isImage(file) && hasTable(file)) {
      others.add(Candidate.passedOver(file, SkipReason.OUTSIDE_DWI));
    }
    return FileVisitResult.CONTINUE;
  }

  /** A folder that cannot be listed may hide a subject, so it fails like one. */
  @Override
  public FileVisitResult visitFileFailed(Path path, IOException failure) {
    if (!(failure instanceof FileSystemLoopException) && !isHidden(path) && !Bids.isAside(path)) {
      String reason = String.valueOf(FileErrors.reading(path, failure).getMessage());
      others.add(new Candidate(path, Kind.TENSORS, reason));
    }
    return FileVisitResult.CONTINUE;
  }

  private void sort(Path file) {
    if (isImage(file)) {
      images.add(file);
    } else if (ImagePaths.hasExtension(file, ".bval")) {
      tables.add(file);
    } else if (ImagePaths.hasExtension(file, FOREIGN_FORMATS)) {
      others.add(Candidate.passedOver(file, SkipReason.FORMAT));
    }
  }

  private static boolean isHidden(Path path) {
    return ImagePaths.name(path).startsWith(".");
  }

  /** The .hdr file of an .img file; for any other, a path that does not exist. */
  private static Path headerOf(Path file) {
    String extension = ImageNames.extension(file);
    return extension.toLowerCase(Locale.ROOT).startsWith(".img")
        ? file.resolveSibling(
            ImageNames.stem(file) + extension.replace("img", "hdr").replace("IMG", "HDR"))
        : file.resolve("none");
  }
}
