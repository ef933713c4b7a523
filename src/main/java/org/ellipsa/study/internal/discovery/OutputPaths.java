package org.ellipsa.study.internal.discovery;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.study.internal.discovery.Candidate.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Where each result goes: at its input's place under the output folder.
 *
 * @param root the folder that the output folder mirrors
 * @param bidsNames whether to name results as BIDS names derivatives
 */
public record OutputPaths(Path root, @Nullable Target target, boolean bidsNames) {
  /** The deepest folder that holds all of some absolute paths; for BIDS, whole data sets. */
  public static Path rootOf(List<Path> inputs) throws FileException {
    Path root = anchor(inputs.get(0));
    for (Path input : inputs) {
      while (!anchor(input).startsWith(root)) {
        root = root.getParent();
        if (root == null) {
          throw new FileException(input, "is on another drive; give it a run of its own.");
        }
      }
    }
    return root;
  }

  /** A sentence with the study's files named by their paths within it. */
  public String shorten(String sentence) {
    return sentence.replace(root + File.separator, "");
  }

  /** The file or folder of a candidate's name. */
  public Path fileOf(String name) {
    return root.resolve(name.replaceFirst(" \\(series [^/]*\\)$", ""));
  }

  /** The candidates in the order of their names, which every shard and every system agrees on. */
  List<StudyInput> place(List<Candidate> candidates) throws FileException {
    Map<String, StudyInput> byResult = new HashMap<>();
    List<StudyInput> placed = new ArrayList<>();
    // Sound scans come first, so that one which is bound to fail takes no other's name.
    for (Candidate candidate : sorted(candidates)) {
      StudyInput input = place(candidate, null);
      StudyInput rival = input.isScan() ? byResult.putIfAbsent(input.result(), input) : null;
      if (rival == null) {
        placed.add(input);
      } else if (!candidate.reason().isEmpty()) {
        placed.add(
            new StudyInput(candidate, input.name(), input.name() + ".failed", null, List.of()));
      } else if (candidate.kind() != Kind.EIGEN_SET) {
        throw new FileException(
            candidate.file(),
            "would get the same result as " + rival.name() + "; choose one with --match.");
      }
    }
    placed.sort(Comparator.comparing(StudyInput::name));
    return placed;
  }

  /** One candidate, or one series of a DICOM folder. */
  StudyInput place(Candidate candidate, @Nullable String series) {
    Path file = candidate.file();
    String name = file.equals(root) ? ImagePaths.name(file) : within(file);
    String result = candidate.isScan() ? within(result(candidate, series)) : "";
    return new StudyInput(
        candidate, series == null ? name : ofSeries(name, series), result, series, List.of());
  }

  static String ofSeries(String folder, String series) {
    return folder + " (series " + series + ")";
  }

  /** The members of an eigenvector set yield to the tensor file beside them: they are one scan. */
  private static List<Candidate> sorted(List<Candidate> candidates) {
    return candidates.stream()
        .sorted(
            Comparator.comparing((Candidate each) -> !each.reason().isEmpty())
                .thenComparing(each -> each.kind() == Kind.EIGEN_SET))
        .toList();
  }

  private Path result(Candidate candidate, @Nullable String series) {
    Path file = candidate.file();
    if (candidate.kind() == Kind.DICOM_FOLDER) {
      // DICOM files are often named after the patient, so their names are never used.
      String stem = series == null ? "series" : "series-" + series;
      // A PAR file's name is all that tells its subject from the others of its folder.
      Path folder =
          DicomFiles.isParRec(file)
              ? file.resolveSibling(ImagePaths.name(file).replaceFirst("\\.\\w+$", ""))
              : file;
      return folder.resolve(stem + "_tensor" + (target == Target.NRRD ? ".nrrd" : ".nii.gz"));
    }
    String stem = ImageNames.stem(file);
    String usual =
        switch (candidate.kind()) {
          case EIGEN_SET -> stem.replaceFirst("(?i)[VL][123]$", "") + "tensor";
          case DIFFUSION_IMAGES -> stem + "_tensor";
          default -> stem;
        };
    Optional<String> bids = bidsNames ? Bids.derivativeStem(file) : Optional.empty();
    return file.resolveSibling(bids.orElse(usual) + ImageNames.resultExtension(file, target));
  }

  private String within(Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  private static Path anchor(Path input) {
    return Bids.rootOf(input)
        .orElseGet(
            () -> Files.isDirectory(input) ? input : Objects.requireNonNull(input.getParent()));
  }
}
