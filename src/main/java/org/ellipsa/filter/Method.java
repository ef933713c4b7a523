package org.ellipsa.filter;

import java.util.List;
import java.util.OptionalInt;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Progress;

/** A way to denoise. {@link Methods} lists them and a {@link Denoiser} runs them. */
public abstract class Method {
  private final String name;
  private final String title;
  private final String help;
  private final List<Parameter> parameters;

  Method(String name, String title, String help, List<Parameter> parameters) {
    this.name = name;
    this.title = title;
    this.help = help;
    this.parameters = List.copyOf(parameters);
  }

  /** The word after {@code --method}. */
  public final String name() {
    return name;
  }

  /** The name in the window. */
  public final String title() {
    return title;
  }

  /** What the method does, in a clinician's words. */
  public final String help() {
    return help;
  }

  /** The method's settings, the most useful first. */
  public final List<Parameter> parameters() {
    return parameters;
  }

  /** Gives every automatic parameter its value for a volume, and checks the others against it. */
  abstract Settings resolve(Tissue tissue, Settings settings);

  /** Filters tissue of at least one voxel, with resolved settings that ask for some filtering. */
  abstract FilterResult run(Tissue tissue, Settings settings, Progress progress);

  /** The packed, scaled tensors of {@link #run} over an extent of at least one voxel. */
  abstract float[][] filter(Extent extent, Settings settings, Progress progress);

  /**
   * How far {@link #filter} reaches, in voxels; empty if resolved settings ask for no filtering.
   */
  abstract OptionalInt steps(Settings settings);

  @Override
  public final String toString() {
    return name;
  }
}
