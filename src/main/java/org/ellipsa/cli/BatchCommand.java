package org.ellipsa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Target;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.io.internal.transform.TransformFormat;
import org.ellipsa.study.Recipe;
import org.ellipsa.study.Shard;
import org.ellipsa.study.Study;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A whole study in one command. */
@Command(
    name = "batch",
    description = {
      "Corrects and denoises a whole study into a folder, with a summary and a page for quality control.",
      "It carries on past a bad scan and then exits with 1. Run it again to do only what is unfinished or has changed."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class BatchCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description =
          "Files, folders or BIDS data sets, of tensors, diffusion-weighted images or DICOM.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FOLDER",
      description = "Where the results go, in the layout of the inputs.")
  private Path out;

  @Option(
      names = "--match",
      paramLabel = "GLOB",
      description = "Take only scans whose file name matches, as in '*_tensor.nii.gz'.")
  private String match = "*";

  @Option(
      names = "--masks",
      paramLabel = "GLOB",
      description = "Mask each scan with the image beside it that matches, as in '*_mask.nii.gz'.")
  private @Nullable String masks;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only share I of N, counted from 1. Shards may share the output folder.")
  private String shard = "1/1";

  @Option(
      names = "--dry-run",
      description = "List each scan and its result, and what is passed over; write nothing.")
  private boolean dryRun;

  @Option(
      names = "--to",
      paramLabel = "TOOL",
      description =
          "Write this tool's convention: ${COMPLETION-CANDIDATES}. By default each input's is kept; new tensors get FSL's.")
  private @Nullable Target target;

  @Option(
      names = "--bids-names",
      description =
          "Name the results of BIDS scans as derivatives, as in sub-01_desc-denoised_tensor.")
  private boolean bidsNames;

  @Option(
      names = "--join",
      description =
          "Fit the series of one visit together, for one result. Otherwise each has its own, corrected by its partner.")
  private boolean join;

  @Option(
      names = "--maps",
      description =
          "Also write each scan's maps, such as FA and MD, and its brain mask, as TBSS takes them.")
  private boolean maps;

  @Option(
      names = "--all-tissue",
      description =
          "Take the report's figures and pictures, and the maps, from all tissue instead of the brain.")
  private boolean allTissue;

  @Option(
      names = "--gain",
      description = "Report the held-out gain of each raw scan, as evaluate does. It takes longer.")
  private boolean gain;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Gather regions.csv for the regions of this label image, in every scan.")
  private @Nullable Path labels;

  @Option(
      names = "--own-labels",
      paramLabel = "GLOB",
      description =
          "The same, with the label image beside each scan that matches, as in '*_dseg.nii.gz'. In BIDS it may lie in anat or derivatives, and then moves with the subject's T1.")
  private @Nullable String ownLabels;

  @Option(
      names = "--lut",
      paramLabel = "FILE",
      description = "The labels' names: a FreeSurfer look-up table or a BIDS dseg.tsv.")
  private @Nullable Path lut;

  @Option(
      names = "--drawn-on",
      paramLabel = "IMAGE",
      description =
          "Register the image that the labels were drawn on, and move them with it: a file, a GLOB for each scan's own, T1w for a BIDS subject's, or a DICOM series' number.")
  private @Nullable String drawnOn;

  @Option(
      names = "--transform",
      paramLabel = "GLOB",
      description =
          "Place the labels by this transform, or by the one beside each scan that matches. It takes their image as moving and the scan as fixed.")
  private @Nullable String transform;

  @Option(
      names = "--transform-format",
      paramLabel = "TOOL",
      description = "Overrule the detected format of a bare matrix: flirt or mrtrix.")
  private @Nullable TransformFormat transformFormat;

  @Option(names = "--inverse", description = "The transform was made the other way round.")
  private boolean inverse;

  @Option(
      names = "--force",
      description = "Do finished scans again, and replace files that the study did not write.")
  private boolean force;

  @Mixin private BrainOption brain;
  @Mixin private FilterOptions filter;
  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Shard share = Usage.checked(spec, () -> Shard.parse(shard));
    Settings settings = filter.settings();
    Recipe recipe = withRegions(Usage.checked(spec, () -> recipe(settings)));
    Study study =
        Study.of(
            inputs, out, corrections.stated(filter).map(recipe::withCorrections).orElse(recipe));
    PrintWriter err = spec.commandLine().getErr();
    PrintWriter results = spec.commandLine().getOut();
    if (dryRun) {
      study.plan(share).forEach((scan, result) -> results.println(scan + "\t" + result));
      study.remarks(share).forEach(err::println);
      return ExitCode.OK;
    }
    int failed = study.run(share, filter.workers(), err::println, Progress.NONE);
    results.println(study.report());
    return failed == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Recipe recipe(Settings settings) {
    Recipe recipe =
        new Recipe(settings, input.options(), new WriteOptions(target, force))
            .matching(match)
            .protecting(filter.andPreset(InputFiles.none()));
    recipe = masks == null ? recipe : recipe.withMasks(masks);
    recipe = bidsNames ? recipe.withBidsNames() : recipe;
    recipe = drawnOn == null ? recipe : recipe.withLabelsDrawnOn(drawnOn);
    if (transform != null) {
      recipe =
          recipe.withTransform(
              transform, transformFormat == null ? null : transformFormat.name(), inverse);
    }
    recipe = join ? recipe.joining() : recipe;
    recipe = maps ? recipe.withMaps() : recipe;
    recipe = brain.isSet() ? recipe.withinBrain() : recipe;
    recipe = allTissue ? recipe.overAllTissue() : recipe;
    return gain ? recipe.withGain() : recipe;
  }

  private Recipe withRegions(Recipe recipe) {
    String glob = ownLabels;
    if (labels != null && glob != null) {
      throw new ParameterException(spec.commandLine(), "Give --labels or --own-labels, not both.");
    }
    if (labels == null && glob == null && lut != null) {
      throw new ParameterException(
          spec.commandLine(), "--lut names labels; add --labels or --own-labels.");
    }
    if (labels == null && glob == null && (drawnOn != null || transform != null)) {
      throw new ParameterException(
          spec.commandLine(),
          "--drawn-on and --transform place labels; add --labels or --own-labels.");
    }
    if (transform == null && (inverse || transformFormat != null)) {
      throw new ParameterException(
          spec.commandLine(),
          "--inverse and --transform-format describe a transform; add --transform.");
    }
    if (glob != null) {
      return Usage.checked(spec, () -> recipe.withOwnLabels(glob, lut));
    }
    return labels == null ? recipe : recipe.withLabels(labels, lut);
  }
}
