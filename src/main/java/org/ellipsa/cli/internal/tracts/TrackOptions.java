package org.ellipsa.cli.internal.tracts;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.streamlines.RoiFile;
import org.ellipsa.space.Roi;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of every command that tracks streamlines. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class TrackOptions {
  private static final int DEFAULT_SEEDS = 10_000;

  /** Ten times a large connectome's; in a brain they write about 25 GB. */
  private static final int MOST_SEEDS = 100_000_000;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--seed",
      paramLabel = "MASK",
      description = "An image, on any grid, in whose non-zero voxels streamlines start.")
  private @Nullable Path seed;

  @Option(
      names = "--include",
      paramLabel = "MASK",
      description =
          "Keep only streamlines that pass through this mask. Repeat it to ask for several.")
  private List<Path> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "MASK",
      description = "Leave out streamlines that enter this mask. It may be repeated.")
  private List<Path> excludes = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description =
          "How many seeds to try; by default 10000, and at most 100000000. Each gives one streamline at most.")
  void setCount(int seeds) {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new ParameterException(
          command.commandLine(),
          "The number of seeds must be at least 1 and at most " + MOST_SEEDS + ".");
    }
    count = seeds;
  }

  private @Nullable Integer count;

  @Option(
      names = "--step",
      paramLabel = "MM",
      description = "The distance between a streamline's points; by default half a voxel.")
  private @Nullable Double step;

  @Option(
      names = "--min-fa",
      paramLabel = "FA",
      description = "End a streamline where FA falls below this; by default 0.15.")
  private @Nullable Double minFa;

  @Option(
      names = "--max-angle",
      paramLabel = "DEGREES",
      description = "End a streamline where it would turn further in one step; by default 45.")
  private @Nullable Double maxAngle;

  @Option(
      names = "--min-length",
      paramLabel = "MM",
      description = "Leave out shorter streamlines; by default five voxels.")
  private @Nullable Double minLength;

  public boolean hasSeedMask() {
    return seed != null;
  }

  /** Whether any flag but the seed mask was given. */
  boolean hasRules() {
    return !includes.isEmpty()
        || !excludes.isEmpty()
        || Stream.of(count, step, minFa, maxAngle, minLength).anyMatch(Objects::nonNull);
  }

  /** Adds the masks to the files that may not be replaced. */
  public InputFiles addTo(InputFiles others) {
    InputFiles files = others.andImage(seed, "the seed mask");
    for (Path mask : includes) {
      files = files.andImage(mask, "a mask to include");
    }
    for (Path mask : excludes) {
      files = files.andImage(mask, "a mask to exclude");
    }
    return files;
  }

  /** Seeds in the seed mask, or else in all of a field's foreground. */
  public Seeds seeds(TensorField field) throws FileException {
    Roi where = seed == null ? Roi.of(field.foreground()) : read(seed, field);
    return usage(() -> Seeds.within(where, count == null ? DEFAULT_SEEDS : count));
  }

  /** The rules for a field, and for any other on its grid. */
  public TrackingRules rules(TensorField field) throws FileException {
    TrackingRules rules = usage(() -> withNumbers(TrackingRules.of(field.grid())));
    for (Path mask : includes) {
      rules = rules.withInclude(read(mask, field));
    }
    for (Path mask : excludes) {
      rules = rules.withExclude(read(mask, field));
    }
    return rules;
  }

  private TrackingRules withNumbers(TrackingRules defaults) {
    return defaults
        .withStep(step == null ? defaults.step() : step)
        .withMinFa(minFa == null ? defaults.minFa() : minFa)
        .withMaxAngle(maxAngle == null ? defaults.maxAngle() : maxAngle)
        .withMinLength(minLength == null ? defaults.minLength() : minLength);
  }

  /** For a step whose only refusals are those of a flag's value. */
  private <T> T usage(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  private Roi read(Path file, TensorField field) throws FileException {
    RoiFile region = RoiFile.read(file, field.foreground());
    PrintWriter err = command.commandLine().getErr();
    region.notices().forEach(warning -> err.println("Warning: " + file + ": " + warning));
    return region.roi();
  }
}
