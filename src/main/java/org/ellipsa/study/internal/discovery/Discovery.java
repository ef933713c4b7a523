package org.ellipsa.study.internal.discovery;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ellipsa.io.Contents;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.TensorReader;
import org.ellipsa.study.internal.records.Ledger;

/** Finds the scans among a study's files by their headers. A damaged file counts as a scan. */
public final class Discovery extends SimpleFileVisitor<Path> {
  /** A series with such a name but no gradient table is reported, where an fMRI run is not. */
  private static final Pattern DIFFUSION_NAME = Pattern.compile("(?i)dwi|dti|dmri|diff|^data$");

  private final List<Path> inputs;
  private final Glob wanted;
  private final boolean namesGradients;
  private final Map<Path, Contents> found = new TreeMap<>();

  private Discovery(List<Path> inputs, Glob wanted, boolean namesGradients) {
    this.inputs = inputs;
    this.wanted = wanted;
    this.namesGradients = namesGradients;
  }

  /** The scans in or among absolute paths, and what each holds. */
  public static Map<Path, Contents> of(List<Path> inputs, Glob wanted, boolean namesGradients)
      throws IOException {
    Discovery discovery = new Discovery(inputs, wanted, namesGradients);
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        Files.walkFileTree(
            input, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, discovery);
      } else if (!Files.exists(input) && FileNames.extension(input).isEmpty()) {
        throw new FileException(input, "does not exist; check the name and the folder.");
      } else if (wanted.matches(input)) {
        discovery.found.put(input, discovery.contents(input));
      }
    }
    discovery.found.keySet().removeIf(file -> discovery.found.containsKey(headerOf(file)));
    return discovery.found;
  }

  /** Whether a file has an image's name, and is not the second half of a pair. */
  static boolean isImage(Path file) {
    return !FileNames.extension(file).isEmpty() && !isHidden(file) && !Files.exists(headerOf(file));
  }

  static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    boolean aside = isHidden(folder) || Bids.isAside(folder) || Ledger.isIn(folder);
    return aside && !inputs.contains(folder)
        ? FileVisitResult.SKIP_SUBTREE
        : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (!attributes.isOther()
        && isImage(file)
        && wanted.matches(file)
        && (Bids.isDiffusion(file) || Bids.rootOf(file).isEmpty())) {
      Contents contents = contents(file);
      if (contents != Contents.OTHER && contents != Contents.SERIES) {
        found.put(file, contents);
      }
    }
    return FileVisitResult.CONTINUE;
  }

  /** A folder that cannot be listed may hide a subject, so it fails like one. */
  @Override
  public FileVisitResult visitFileFailed(Path path, IOException failure) {
    if (!(failure instanceof FileSystemLoopException) && !isHidden(path) && !Bids.isAside(path)) {
      found.put(path, Contents.TENSORS);
    }
    return FileVisitResult.CONTINUE;
  }

  private Contents contents(Path file) {
    Contents contents;
    try {
      contents = TensorReader.peek(file);
    } catch (FileException e) {
      // Reading it in its turn gives the user the reason.
      contents = Contents.TENSORS;
    }
    boolean raw =
        contents == Contents.SERIES
            ? namesGradients || DIFFUSION_NAME.matcher(FileNames.stem(file)).find()
            : contents == Contents.TENSORS && Bids.isRaw(file);
    return raw ? Contents.DIFFUSION_IMAGES : contents;
  }

  /** The .hdr file of an .img file; for any other, a path that does not exist. */
  private static Path headerOf(Path file) {
    String extension = FileNames.extension(file);
    return extension.toLowerCase(Locale.ROOT).startsWith(".img")
        ? file.resolveSibling(
            FileNames.stem(file) + extension.replace("img", "hdr").replace("IMG", "HDR"))
        : file.resolve("none");
  }
}
