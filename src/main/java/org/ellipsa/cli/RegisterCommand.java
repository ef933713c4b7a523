package org.ellipsa.cli;

import static org.ellipsa.register.internal.RegistrationNotice.ANOTHER_HEAD;
import static org.ellipsa.register.internal.RegistrationNotice.NO_OVERLAP;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.transform.TransformFile;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.internal.align.Aligned;
import org.ellipsa.scan.internal.align.InputImage;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Finds the rigid transform between two images of one head. */
@Command(
    name = "register",
    description = {
      "Finds the rigid transform between two images of one head.",
      "Each may be tensors, a raw scan or a scalar image of any contrast. Another head, a mirror image and images that do not overlap are refused. For nonlinear registration, or to an atlas, use ANTs."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RegisterCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MOVING", description = "The image that is to move.")
  private Path moving;

  @Parameters(index = "1", paramLabel = "FIXED", description = "The image that stays.")
  private Path fixed;

  @Parameters(
      index = "2",
      paramLabel = "OUT.txt",
      description = "The transform in ITK's text form, for 'ellipsa resample' or ANTs.")
  private Path out;

  @Option(
      names = "--accept-mismatch",
      description = "Write the best transform with a warning, where it would be refused.")
  private boolean lenient;

  @Option(
      names = "--moving-series",
      paramLabel = "N",
      description = "The series to read, where MOVING is a DICOM folder with several.")
  private @Nullable String movingSeries;

  @Option(names = "--fixed-series", paramLabel = "N", description = "The same for FIXED.")
  private @Nullable String fixedSeries;

  @Option(names = "--force", description = "Replace an existing output.")
  private boolean force;

  @Mixin private CorrectionOptions corrections;

  @Override
  public Integer call() throws FileException {
    ScanRequest from = request(moving, movingSeries);
    ScanRequest to = request(fixed, fixedSeries);
    TransformFile.checkName(out);
    OutputPlan.sparing(InputFiles.ofAll(List.of(from.inputs(), to.inputs())), force)
        .file(out)
        .check();
    PrintWriter err = spec.commandLine().getErr();
    Workers workers = Workers.available();
    InputImage movingImage = read(from, workers, err);
    InputImage fixedImage = read(to, workers, err);
    Aligned aligned;
    try (ProgressLine progress = new ProgressLine(err, "Registering")) {
      aligned = Aligned.register(movingImage, fixedImage, lenient, workers, progress);
    } catch (FileException refusal) {
      throw withFlag(refusal);
    }
    TransformFile.write(out, aligned.transform(), force);
    Console.print(moving, aligned.notices(), err);
    return 0;
  }

  /** Names --accept-mismatch in a refusal that it would overrule. A mirror image gets no hint. */
  static FileException withFlag(FileException refusal) {
    return refusal
        .notice()
        .filter(notice -> notice.is(ANOTHER_HEAD) || notice.is(NO_OVERLAP))
        .map(notice -> notice.withRemedy(notice.remedy() + ", or add --accept-mismatch"))
        .map(notice -> new FileException(refusal.file(), notice))
        .orElse(refusal);
  }

  private ScanRequest request(Path file, @Nullable String series) {
    return ScanRequest.of(file)
        .withOptions(ReadOptions.automatic().withSeries(series))
        .withCorrections(corrections.stated());
  }

  private static InputImage read(ScanRequest request, Workers workers, PrintWriter err)
      throws FileException {
    InputImage image;
    try (ProgressLine progress = new ProgressLine(err, "Reading")) {
      image = InputImage.read(request, workers, progress);
    }
    Console.print(request.file(), image.registrationNotices(), err);
    return image;
  }
}
