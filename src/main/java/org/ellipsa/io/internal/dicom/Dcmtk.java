package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;

/**
 * Files a PDF under a scan's patient and study. What dcmtk prints can name the patient, so none of
 * it is passed on.
 */
public final class Dcmtk {
  private static final int MOST_SECONDS = 60;

  /** Above the scanner's own series, so that a PACS lists the report last. */
  private static final String SERIES_NUMBER = "9001";

  /**
   * The attributes that pdf2dcm leaves out or copies unchecked, each with the form that DICOM
   * allows. Without the character set, a name in another script would be garbled.
   */
  private static final Map<String, String> COPIED =
      new TreeMap<>(
          Map.of(
              "0008,0005", "[A-Z0-9_ \\\\]+",
              "0008,0020", "\\d{8}",
              "0008,0030", "\\d{2,6}(\\.\\d{1,6})?",
              "0008,0050", "[ -\\[\\]-~]{1,16}",
              "0010,0030", "\\d{8}",
              "0010,0040", "[MFO]",
              "0020,0010", "[ -\\[\\]-~]{1,16}"));

  private static final String CHARACTER_SET = "0008,0005";
  private static final Pattern DUMPED =
      Pattern.compile("(?m)^\\((\\p{XDigit}{4},\\p{XDigit}{4})\\) .. \\[(.*)\\] +#");

  private final Path out;
  private final Path pdf2dcm;

  private Dcmtk(Path out, Path pdf2dcm) {
    this.out = out;
    this.pdf2dcm = pdf2dcm;
  }

  /** Finds the programs, or refuses the file that they would write. */
  public static Dcmtk find(Path out) throws FileException {
    return find(out, Objects.requireNonNullElse(System.getenv("PATH"), ""));
  }

  static Dcmtk find(Path out, String searchPath) throws FileException {
    for (String folder : searchPath.split(File.pathSeparator, -1)) {
      for (String name : List.of("pdf2dcm", "pdf2dcm.exe")) {
        try {
          Path program = Path.of(folder, name).toAbsolutePath();
          if (!folder.isEmpty() && Files.isRegularFile(program) && Files.isExecutable(program)) {
            return new Dcmtk(out, program);
          }
        } catch (InvalidPathException notAFolder) {
          break;
        }
      }
    }
    throw new FileException(
        out,
        "needs the program pdf2dcm; install dcmtk (\"sudo apt install dcmtk\", \"brew install dcmtk\", or from dcmtk.org), or do without the DICOM file.");
  }

  /**
   * The bytes of an Encapsulated PDF object, in a series of its own.
   *
   * @param source a DICOM file of the scan
   * @param title in ASCII
   */
  public byte[] encapsulate(byte[] pdf, Path source, String title) throws FileException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Path document = Files.write(scratch.path().resolve("report.pdf"), pdf);
      Path object = scratch.path().resolve("report.dcm");
      // A copy has a name that dcmtk can open in any locale.
      Path study = Files.copy(source, scratch.path().resolve("source.dcm"));
      List<String> command =
          new ArrayList<>(
              List.of(
                  pdf2dcm.toString(),
                  "--study-from",
                  study.toString(),
                  "--title",
                  title,
                  "--annotation-no"));
      attributes(study, scratch)
          .forEach((tag, value) -> command.addAll(List.of("--key", tag + "=" + value)));
      command.addAll(
          List.of(
              "--key",
              "0020,0011=" + SERIES_NUMBER,
              "--key",
              "0008,103e=" + title,
              document.toString(),
              object.toString()));
      run(command, scratch);
      return Files.readAllBytes(object);
    } catch (IOException e) {
      throw FileErrors.writing(out, e);
    }
  }

  /** A value that an anonymiser has left invalid becomes empty. */
  private Map<String, String> attributes(Path source, ScratchFolder scratch) throws IOException {
    Path dcmdump = pdf2dcm.resolveSibling(ImagePaths.name(pdf2dcm).replace("pdf2dcm", "dcmdump"));
    List<String> command = new ArrayList<>(List.of(dcmdump.toString(), "--quiet", "--prepend"));
    Map<String, String> values = new TreeMap<>();
    for (String tag : COPIED.keySet()) {
      command.addAll(List.of("--search", tag));
      values.put(tag, "");
    }
    command.add(source.toString());
    DUMPED
        .matcher(run(command, scratch))
        .results()
        .filter(found -> found.group(2).strip().matches(COPIED.getOrDefault(found.group(1), "")))
        .forEach(found -> values.put(found.group(1), found.group(2).strip()));
    values.remove(CHARACTER_SET, "");
    return values;
  }

  private String run(List<String> command, ScratchFolder scratch) throws IOException {
    Path log = scratch.path().resolve("dcmtk.log");
    Process process =
        scratch.start(
            new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()));
    process.getOutputStream().close();
    try {
      if (!process.waitFor(MOST_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
        throw new FileException(
            out,
            "could not be made, since dcmtk cannot take the patient and study from the scan's files; check that they are DICOM and that "
                + pdf2dcm
                + " runs.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    return Files.readString(log, ISO_8859_1);
  }
}
