package org.ellipsa.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.result.Encoding;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Writes and reads the images of the tests of register, resample and mean. */
final class RegisteredFiles {
  private static final Workers WORKERS = new Workers(1);

  private RegisteredFiles() {}

  static Path write(Path out, ScalarImage image) throws FileException {
    ResultFiles files = new ResultFiles(false, WORKERS);
    float[][] volumes = {image.values()};
    files.addImage(out, ResultFiles.nifti(image.grid(), null, volumes), Progress.NONE);
    files.write();
    return out;
  }

  /** As NRRD, whose header states the convention, so that nothing is left to detection. */
  static Path write(Path out, TensorField field) throws FileException {
    Encoding encoding = Encoding.choose(field.grid(), null, out, Target.NRRD);
    ResultFiles files = new ResultFiles(false, WORKERS);
    files.addImage(out, encoding.apply(field, field, field.foreground(), WORKERS), Progress.NONE);
    files.write();
    return out;
  }

  static ScalarImage scalars(Path file) throws IOException {
    return ScalarFile.read(file, "an image", Progress.NONE).image();
  }

  static Result tensors(Path file) throws FileException {
    return Scan.open(ScanRequest.of(file), WORKERS, Progress.NONE);
  }
}
