package org.ellipsa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.SafeFile;
import org.ellipsa.pipeline.CorrectionFiles;
import org.ellipsa.pipeline.PreparedScan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a command can write of its corrections, beside the tensors. */
final class CorrectionOutputs {
  @Option(
      names = "--write-dwi",
      paramLabel = "FILE",
      description =
          "Also write the corrected images as NIfTI, with a .bval and the rotated .bvec beside them.")
  private @Nullable Path images;

  @Option(
      names = "--write-motion",
      paramLabel = "FILE.tsv",
      description =
          "Also write the head's pose in each image, with QSIPrep's column names. FILE.tsv.json states the axes.")
  private @Nullable Path motion;

  /** Refuses a bad name before any long work, and one that another output has too. */
  void check(Path tensors, InputFiles inputs, boolean force) throws FileException {
    List<Path> files = new ArrayList<>();
    if (images != null) {
      if (!FileNames.extension(images).matches("(?i)\\.nii(\\.gz)?")) {
        throw new FileException(images, "is not the name of a NIfTI image; end it in .nii.gz.");
      }
      files.addAll(CorrectionFiles.ofImages(images));
    }
    if (motion != null) {
      if (!motion.toString().matches("(?is).*\\.tsv")) {
        throw new FileException(motion, "is not the name of a table; end it in .tsv.");
      }
      files.addAll(CorrectionFiles.ofMotion(motion));
    }
    inputs.check(files);
    Set<Path> taken = new HashSet<>(Set.of(place(tensors)));
    for (Path file : files) {
      SafeFile.check(file, force);
      if (!taken.add(place(file))) {
        throw new FileException(file, "is named for two results; give each its own name.");
      }
    }
  }

  /** The motion comes first, since it is the one that a scan may not have. */
  void write(PreparedScan scan, boolean force, PrintWriter err) throws FileException {
    if (motion != null) {
      CorrectionFiles.writeMotion(scan, motion, force);
      err.println("Wrote the motion to " + motion + ".");
    }
    if (images != null) {
      CorrectionFiles.writeImages(scan, images, force);
      err.println("Wrote the corrected images to " + images + ", with their .bval and .bvec.");
    }
  }

  /** One name for a file that does not exist yet, whatever links lead to its folder. */
  private static Path place(Path file) throws FileException {
    try {
      return file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
    } catch (IOException e) {
      throw new FileException(file, "is in a folder that does not exist; create it first.");
    }
  }
}
