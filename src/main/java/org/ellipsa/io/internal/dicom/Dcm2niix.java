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
  private static final int LONGEST_PATH = 450;

  /** It may say these and still exit with 0. */
  private static final Pattern FAULTS =
      Pattern.compile(
          "(?i)missing images|not divisible|interslice distance varies|corrupt file|unsupported.*syntax");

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
   * Converts the files of one series. Even after a failure there may be an image, and even after a
   * success there may be none.
   *
   * @param named the user's folder, for a refusal
   * @param stem what the names of the images start with
   * @return whether it found no fault with the files
   */
  boolean convert(
      Path named, Path in, Path out, String stem, ScratchFolder scratch, Progress progress)
      throws IOException {
    if (out.toString().getBytes(UTF_8).length > LONGEST_PATH) {
      throw new FileException(
          named, "cannot be converted in so deep a temporary folder; set TMPDIR to another.");
    }
    // No saved defaults; derived series too, since some scanners mark every series so; no pigz,
    // which it would start through a shell.
    List<String> command = new ArrayList<>(List.of(program.toString(), "-g", "i", "-i", "n"));
    command.addAll(List.of("-b", "y", "-ba", "y", "-z", "n", "-f", stem));
    command.addAll(List.of("-o", out.toString(), in.toString()));
    Path log = out.resolve("dcm2niix.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Files.createFile(log).toFile());
    try {
      Process process = scratch.start(builder);
      process.getOutputStream().close();
      do {
        progress.report(0);
      } while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
      return process.exitValue() == 0 && !FAULTS.matcher(Files.readString(log, ISO_8859_1)).find();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (IOException e) {
      FileException refusal =
          new FileException(
              named, "could not be converted with " + program + "; check that this program runs.");
      refusal.initCause(e);
      throw refusal;
    }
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
