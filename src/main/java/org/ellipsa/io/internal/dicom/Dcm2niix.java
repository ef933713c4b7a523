package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/** Runs the converter. What it prints can name the patient, so none of that is passed on. */
record Dcm2niix(Path program) {
  static final String VARIABLE = "ELLIPSA_DCM2NIIX";

  /** Its buffers for a path hold 512 bytes, and it does not check them. */
  private static final int LONGEST_PATH = 500;

  /** It may say these and still exit with 0. */
  private static final Pattern GAPS =
      Pattern.compile("(?i)missing images|not divisible|interslice distance varies|corrupt file");

  private static final int NO_DICOM = 2;
  private static final int POLL_MILLISECONDS = 20;

  /** The program that the environment names, or the first on the path. */
  static Dcm2niix find(Path named) throws FileException {
    return find(named, System.getenv(VARIABLE), System.getenv("PATH"));
  }

  static Dcm2niix find(Path named, @Nullable String chosen, @Nullable String path)
      throws FileException {
    if (chosen != null && !chosen.isBlank()) {
      return at(chosen)
          .orElseThrow(
              () ->
                  new FileException(
                      named,
                      "is DICOM, but "
                          + VARIABLE
                          + " does not name a program; set it to dcm2niix's full path, or unset it."));
    }
    List<String> folders =
        new ArrayList<>(
            List.of(Objects.requireNonNullElse(path, "").split(File.pathSeparator, -1)));
    if (System.getProperty("os.name", "").startsWith("Mac")) {
      // An application that starts from the Finder is not given Homebrew's folders.
      folders.addAll(List.of("/opt/homebrew/bin", "/usr/local/bin"));
    }
    for (String folder : folders) {
      Optional<Dcm2niix> found = at(folder, "dcm2niix").or(() -> at(folder, "dcm2niix.exe"));
      if (!folder.isEmpty() && found.isPresent()) {
        return found.get();
      }
    }
    throw new FileException(
        named,
        "is DICOM, which needs the program dcm2niix; install it (\"sudo apt install dcm2niix\","
            + " \"brew install dcm2niix\", or from github.com/rordenlab/dcm2niix), or give its path in "
            + VARIABLE
            + ".");
  }

  /**
   * Converts every series into the workspace's output folder, named by their numbers. Even after a
   * failure some series may be whole, and even after a success there may be none.
   *
   * @return whether no file was found missing or damaged
   */
  boolean convert(DicomFiles files, List<Path> members, Workspace workspace, Progress progress)
      throws IOException {
    Path log = workspace.resolve("dcm2niix.log");
    List<String> command = new ArrayList<>(List.of(program.toString()));
    // No saved defaults; derived series too, since some scanners mark every series so; no pigz,
    // which it would start through a shell.
    command.addAll(List.of("-g", "i", "-d", String.valueOf(files.depth()), "-b", "y", "-ba", "y"));
    command.addAll(List.of("-i", "n", "-z", "n", "-f", "%s", "-o", workspace.output().toString()));
    command.add(shortPath(files.folder(), members, workspace).toString());
    Process process =
        workspace.start(
            new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()));
    process.getOutputStream().close();
    try {
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        progress.report(0);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    return (process.exitValue() == 0 || process.exitValue() == NO_DICOM)
        && !GAPS.matcher(Files.readString(log, ISO_8859_1)).find();
  }

  /** The folder's absolute path, or a link to it if that is too long. */
  private static Path shortPath(Path folder, List<Path> members, Workspace workspace)
      throws IOException {
    int inside = members.stream().mapToInt(file -> bytes(folder.relativize(file))).max().orElse(0);
    Path real = folder.toRealPath();
    if (bytes(real) + inside < LONGEST_PATH) {
      return real;
    }
    Path link = workspace.resolve("in");
    if (bytes(link) + inside < LONGEST_PATH) {
      return Files.createSymbolicLink(link, real);
    }
    throw new FileException(
        folder, "holds paths that are too long for dcm2niix; open the series' own folder.");
  }

  private static int bytes(Path path) {
    return path.toString().getBytes(UTF_8).length;
  }

  private static Optional<Dcm2niix> at(String first, String... more) {
    try {
      return Optional.of(Path.of(first, more).toAbsolutePath())
          .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
          .map(Dcm2niix::new);
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }
}
