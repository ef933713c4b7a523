package org.ellipsa.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.result.SidecarFiles;
import org.ellipsa.io.internal.result.StandardMaps;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The files that a piece of work will write. {@link #check} refuses a bad name before any long
 * work, and {@link #write} lets no file appear until all are complete. Immutable.
 */
public final class OutputPlan {
  private final InputFiles inputs;
  private final boolean force;
  private final List<Output> outputs;

  private OutputPlan(InputFiles inputs, boolean force, List<Output> outputs) {
    this.inputs = inputs;
    this.force = force;
    this.outputs = outputs;
  }

  /** Gives the volumes of a map, each with one value for each voxel of a result's grid. */
  @FunctionalInterface
  public interface Volumes {
    float[][] of(Result result) throws FileException;
  }

  /** Gives the volumes of several maps at once. */
  @FunctionalInterface
  public interface Maps {
    List<float[][]> of(Result result) throws FileException;
  }

  /**
   * An empty plan.
   *
   * @param inputs the files that are never replaced; a result's own scan is spared in any case
   * @param force whether other files may be
   */
  public static OutputPlan sparing(InputFiles inputs, boolean force) {
    return new OutputPlan(inputs, force, List.of());
  }

  /** The tensors, in a tool's convention or with null in the input's, and their sidecar. */
  public OutputPlan tensors(Path out, @Nullable Target target) {
    return and(new TensorOutput(out, target));
  }

  /** PREFIX_FA.nii.gz, and _MD, _AD, _RD, _MO, _V1 and _RGB, with their sidecars. */
  public OutputPlan maps(Path prefix) {
    return maps(
        StandardMaps.files(prefix),
        result -> StandardMaps.of(result.field(), result.scan().workers()));
  }

  /** Further maps as NIfTI, each with its sidecar. */
  public OutputPlan maps(List<Path> files, Maps maps) {
    return and(new MapOutput(files, maps));
  }

  /** One further map as NIfTI, with its sidecar. */
  public OutputPlan map(Path out, Volumes volumes) {
    return maps(List.of(out), result -> List.<float[][]>of(volumes.of(result)));
  }

  /** The name that {@link #maps} would give a map, as in PREFIX_noise.nii.gz. */
  public static Path mapFile(Path prefix, String name) {
    return StandardMaps.file(prefix, name);
  }

  /**
   * The corrected images, with their .bval, their rotated .bvec and their JSON. What the fit left
   * out is replaced by its prediction.
   */
  public OutputPlan images(Path out) {
    return and(new SeriesOutput(out));
  }

  /**
   * The head's pose in each image, with QSIPrep's column names, and the JSON that states its axes.
   */
  public OutputPlan motion(Path out) {
    return and(new MotionOutput(out));
  }

  /** The susceptibility distortion of the first series, as {@link Distortion#displacement}. */
  public OutputPlan distortion(Path out) {
    return map(
        out,
        result ->
            new float[][] {
              result
                  .scan()
                  .distortion()
                  .orElseThrow(
                      () ->
                          new FileException(
                              result.scan().path(),
                              "has no measured distortion to write; give images of opposite phase encoding with --reversed."))
                  .displacement()
            });
  }

  /** A file that the caller writes, and that is only checked. */
  public OutputPlan file(Path out) {
    return and(() -> List.of(out));
  }

  /** Every file but the sidecars. */
  public List<Path> files() {
    return outputs.stream().flatMap(output -> output.files().stream()).toList();
  }

  /**
   * Refuses a name that does not suit its content, an input, a file that exists, a missing or
   * read-only folder, and one name for two outputs.
   */
  public void check() throws FileException {
    places();
  }

  /** Checks, and returns where every file and sidecar will lie. */
  private Set<Path> places() throws FileException {
    for (Output output : outputs) {
      output.checkNames();
    }
    inputs.check(files());
    Set<Path> taken = new HashSet<>();
    for (Output output : outputs) {
      for (Path file : output.files()) {
        AtomicWriter.check(file, force);
        claim(file, taken);
        if (output.hasSidecars()) {
          Path sidecar = SidecarFiles.placeFor(file);
          AtomicWriter.check(sidecar, true);
          claim(sidecar, taken);
        }
      }
    }
    return taken;
  }

  /**
   * Writes every file or none.
   *
   * @return notices such as that a container could not keep the convention
   */
  public List<Notice> write(Result result, Progress progress) throws FileException {
    Set<Path> taken = places();
    InputFiles spared = InputFiles.ofAll(List.of(inputs, result.scan().inputs()));
    spared.check(files());
    ResultFiles files = new ResultFiles(force, result.scan().workers());
    List<Notice> notices = new ArrayList<>();
    try {
      for (int i = 0; i < outputs.size(); i++) {
        double count = outputs.size();
        notices.addAll(
            outputs.get(i).addTo(files, result, progress.stage(i / count, (i + 1) / count)));
        addBidsJson(outputs.get(i), result, spared, taken, files).ifPresent(notices::add);
      }
      files.write();
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(files().get(0));
    }
    return notices;
  }

  /** Only the JSON of a file that is being replaced may be replaced too. */
  private Optional<Notice> addBidsJson(
      Output output, Result result, InputFiles spared, Set<Path> taken, ResultFiles files)
      throws FileException {
    String text = output.bidsJson(result).orElse(null);
    if (text == null) {
      return Optional.empty();
    }
    Path first = output.files().get(0);
    Path json =
        first.resolveSibling(ImageNames.stem(first).replaceFirst("(?i)\\.tsv$", "") + ".json");
    try {
      spared.check(json);
      AtomicWriter.check(json, force && Files.exists(first) && SidecarFiles.read(json).isEmpty());
      claim(json, taken);
    } catch (FileException isTaken) {
      return Optional.of(
          FileNotice.JSON_NOT_WRITTEN.of(
              ImagePaths.name(json)
                  + " is taken, so "
                  + ImagePaths.name(first)
                  + " has no JSON of that name",
              "give it a name of its own"));
    }
    files.addText(json, text);
    return Optional.empty();
  }

  private OutputPlan and(Output output) {
    return new OutputPlan(
        inputs, force, Stream.concat(outputs.stream(), Stream.of(output)).toList());
  }

  /** A file that does not exist yet has one name, whatever links lead to its folder. */
  private static void claim(Path file, Set<Path> taken) throws FileException {
    Path place;
    try {
      place = file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
    if (!taken.add(place)) {
      throw new FileException(file, "is named for two results; give each its own name.");
    }
  }
}
