package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.cli.internal.align.TransformOptions;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.internal.align.Aligned;
import org.ellipsa.scan.internal.align.GivenTransform;
import org.ellipsa.scan.internal.align.InputImage;
import org.ellipsa.scan.internal.align.Resampled;
import org.ellipsa.scan.internal.align.Resampled.Interpolation;
import org.ellipsa.space.TensorMean;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Carries tensors, labels or a scalar image to another grid. */
@Command(
    name = "resample",
    description = {
      "Carries tensors, labels or a scalar image to another grid.",
      "Tensors turn with the anatomy. Without a transform, the headers place the image."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ResampleCommand implements Callable<Integer> {
  private static final TensorMean USUAL = TensorMean.SPLIT;

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "Tensors, raw images to fit, labels or a scalar image.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The result: .nii.gz or .nii, and for tensors also .nrrd, .mif or .mif.gz.")
  private Path out;

  @Option(
      names = "--like",
      required = true,
      paramLabel = "FILE",
      description = "Any image on the grid that is wanted.")
  private Path like;

  @Mixin private TransformOptions transform;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "The mean that interpolates tensors: ${COMPLETION-CANDIDATES}. By default split, which keeps their FA best.")
  private @Nullable TensorMean method;

  @Option(
      names = "--interpolation",
      paramLabel = "KIND",
      description =
          "For other images: ${COMPLETION-CANDIDATES}. By default nearest for labels, and otherwise linear.")
  private @Nullable Interpolation interpolation;

  @Mixin private OutputOptions output;
  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    GivenTransform given = Usage.checked(spec, transform::given);
    ScanRequest request = input.request(in, corrections.stated());
    InputFiles inputs =
        request
            .inputs()
            .andImage(like, "the image that gives the grid")
            .and(given == null ? null : given.file(), "the transform");
    OutputPlan plan = output.plan(out, inputs);
    plan.check();
    PrintWriter err = spec.commandLine().getErr();
    Workers workers = Workers.available();
    InputImage source;
    InputImage target;
    try (ProgressLine progress = new ProgressLine(err, "Reading")) {
      source = InputImage.read(request, workers, progress.stage(0, 0.7));
      checkOptions(source);
      target = InputImage.glance(like, workers, progress.stage(0.7, 1));
    }
    Console.print(in, source.notices(), err);
    Console.print(like, target.notices().stream().filter(Notice::isWarning).toList(), err);
    Aligned aligned =
        given == null ? Aligned.BY_HEADERS : given.between(source.image(), target.image(), workers);
    Resampled resampled = new Resampled(source, target, aligned, workers);
    if (source.tensors() == null) {
      boolean force = output.options().force();
      Console.print(in, resampled.writeScalars(out, interpolation, force), err);
      return 0;
    }
    Console.print(in, aligned.notices(), err);
    Result result;
    try (ProgressLine progress = new ProgressLine(err, "Resampling")) {
      result = resampled.tensors(method == null ? USUAL : method, progress);
    }
    Console.write(plan, result, err);
    return 0;
  }

  private void checkOptions(InputImage source) throws FileException {
    if (source.tensors() != null) {
      if (interpolation != null) {
        throw new ParameterException(
            spec.commandLine(), in + " holds tensors, which take --method, not --interpolation.");
      }
      return;
    }
    if (method != null || output.options().target() != null) {
      throw new ParameterException(
          spec.commandLine(), in + " holds no tensors, so --method and --to do not apply.");
    }
    ResultFiles.checkNifti(out);
  }
}
