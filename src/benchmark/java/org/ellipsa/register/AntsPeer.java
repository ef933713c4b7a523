package org.ellipsa.register;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.benchmark.Processes;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.transform.TransformFile;
import org.ellipsa.io.internal.transform.TransformFormat;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Progress;

/** ANTs's rigid stage, with the settings of antsRegistrationSyN.sh, if it is on the PATH. */
final class AntsPeer implements AutoCloseable {
  private static final String SETTINGS =
      "-d 3 --float 1 --random-seed 1 -w [0.005,0.995] -r [PAIR,1] -t Rigid[0.1]"
          + " -m MI[PAIR,1,32,Regular,0.25] -c [1000x500x250x100,1e-6,10] -f 8x4x2x1 -s 3x2x1x0vox";

  private final Path folder;
  private double seconds = Double.NaN;

  AntsPeer() throws IOException {
    folder = Files.createTempDirectory("ants");
  }

  Optional<Affine> register(ScalarImage moving, ScalarImage fixed)
      throws FileException, InterruptedException {
    String pair = write("fixed.nii", fixed) + "," + write("moving.nii", moving);
    List<Object> words = new ArrayList<>(List.of("antsRegistration", "-o", folder.resolve("a")));
    words.addAll(List.of(SETTINGS.replace("PAIR", pair).split(" ", -1)));
    seconds = Processes.run(words.toArray()).seconds();
    if (Double.isNaN(seconds)) {
      return Optional.empty();
    }
    TransformFile file = TransformFile.read(folder.resolve("a0GenericAffine.mat"));
    return Optional.of(file.as(TransformFormat.ITK, moving.grid(), fixed.grid()));
  }

  /** The wall time of ANTs on the last pair, and of a launcher's register on the same files. */
  String times(String launcher) throws InterruptedException {
    Path moving = folder.resolve("moving.nii");
    Path fixed = folder.resolve("fixed.nii");
    double ours =
        Processes.run(launcher, "register", moving, fixed, folder.resolve("e.txt"), "--force")
            .seconds();
    return String.format("%.1f s | %.1f s", ours, seconds);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  private Path write(String name, ScalarImage image) throws FileException {
    ResultFiles files = new ResultFiles(true, RealHeads.WORKERS);
    float[][] volumes = {image.values()};
    files.addImage(
        folder.resolve(name), ResultFiles.nifti(image.grid(), null, volumes), Progress.NONE);
    files.write();
    return folder.resolve(name);
  }
}
