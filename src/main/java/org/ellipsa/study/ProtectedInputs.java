package org.ellipsa.study;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.scan.internal.align.Placement;
import org.ellipsa.study.internal.discovery.StudyInput;

/** All that a study reads for any of its subjects, whichever shard they are dealt to. */
record ProtectedInputs(List<StudyInput> inputs, Recipe recipe) {
  private interface Finder {
    Path of(Path scan) throws FileException;
  }

  /** A mistyped name of a file for all scans must not turn every finished scan into a failure. */
  static void checkShared(Recipe recipe) throws FileException {
    ReadOptions options = recipe.reading();
    Labels labels = recipe.labels().orElse(null);
    Path atlas = labels == null ? null : labels.shared();
    for (Path file :
        Stream.of(options.mask(), options.bval(), options.bvec(), options.grad(), atlas)
            .filter(Objects::nonNull)
            .toList()) {
      if (!Files.exists(file)) {
        throw FileErrors.reading(file, new NoSuchFileException(file.toString()));
      }
    }
    if (labels != null) {
      labels.lookUpTable();
    }
  }

  /** Refuses outputs of which any would replace such a file, even by force or through a link. */
  void check(List<Path> outputs) throws FileException {
    // A study may have millions of DICOM files, and only a DICOM file can be one of them.
    boolean withDicom = false;
    for (Path output : outputs) {
      withDicom |= Files.isRegularFile(output) && DicomFiles.isDicom(output);
    }
    List<InputFiles> parts = new ArrayList<>(List.of(recipe.alsoRead(), forAllScans()));
    for (StudyInput input : inputs) {
      if (!input.isScan()) {
        parts.add(InputFiles.none().and(input.file(), "a file of the study"));
      } else if (withDicom || !input.isDicom()) {
        parts.add(recipe.opening(input).inputs());
      }
      parts.add(companionsOf(input));
    }
    InputFiles.ofAll(parts).check(outputs);
  }

  private InputFiles forAllScans() {
    return InputFiles.none()
        .andImage(recipe.reading().mask(), "the mask")
        .and(recipe.labels().map(Labels::names).orElse(null), "the look-up table");
  }

  private InputFiles companionsOf(StudyInput input) {
    Path mask = recipe.masks().flatMap(masks -> found(masks::of, input)).orElse(null);
    Path labels = recipe.labels().flatMap(all -> found(all::imageOf, input)).orElse(null);
    return placementOf(input)
        .addTo(InputFiles.none())
        .andImage(mask, "the mask of " + input.name())
        .andImage(labels, "the label image of " + input.name());
  }

  private Placement placementOf(StudyInput input) {
    Labels labels = recipe.labels().orElse(null);
    try {
      return labels == null || !input.isScan()
          ? Placement.BY_HEADERS
          : labels.placementOf(input, recipe.alignment());
    } catch (FileException reportedWithTheScan) {
      return Placement.BY_HEADERS;
    }
  }

  private static Optional<Path> found(Finder finder, StudyInput input) {
    try {
      return input.isScan() ? Optional.of(finder.of(input.file())) : Optional.empty();
    } catch (FileException reportedWithTheScan) {
      return Optional.empty();
    }
  }
}
