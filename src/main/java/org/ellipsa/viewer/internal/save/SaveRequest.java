package org.ellipsa.viewer.internal.save;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Target;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * What a pane shows once it is up to date, fixed at the moment when the user asks to keep it.
 *
 * @param wanted null for the original
 */
public record SaveRequest(PaneContent shown, @Nullable Settings wanted) {

  /** The result on the screen, or the one that is on its way there; null for the original. */
  @Nullable FilterResult compute(Progress progress) {
    if (wanted == null) {
      return null;
    }
    return wanted.equals(shown.asked())
        ? shown.result()
        : shown.scan().denoiser().run(wanted, progress);
  }

  public Path stem() {
    return stem(shown.scan(), wanted == null ? "tensor" : wanted.method().name());
  }

  /** A name, without extension, beside the scan if that is a place for the user's files. */
  public static Path stem(OpenScan scan, String suffix) {
    Path folder = Objects.requireNonNullElse(scan.path().getParent(), scan.path());
    if (scan.isSample() || !Files.isWritable(folder)) {
      folder = Path.of(System.getProperty("user.home", "."));
    }
    return folder.resolve(FileNames.stem(scan.path()) + "_" + suffix);
  }

  /** The extension that suits a convention, or with none the input's own. */
  String ending(@Nullable Target target) {
    if (target != null) {
      return target == Target.NRRD ? ".nrrd" : ".nii.gz";
    }
    return FileNames.resultExtension(shown.scan().path());
  }

  /** The words of the command that filters the scan in the same way. */
  List<String> command(Settings settings, @Nullable Target target) {
    List<String> words = new ArrayList<>(List.of("ellipsa", "denoise"));
    words.add(shown.scan().path().toString());
    words.add(SaveService.withEnding(stem(), ending(target)).toString());
    words.addAll(List.of("--method", settings.method().name()));
    settings
        .asMap()
        .forEach((name, value) -> words.addAll(List.of("--" + name, Parameter.format(value))));
    words.addAll(absolute(shown.scan().image().options()).words());
    if (target != null) {
      words.addAll(List.of("--to", target.toString()));
    }
    return words;
  }

  /** So that the command works from any folder. */
  private static ReadOptions absolute(ReadOptions options) {
    return options
        .withMask(absolute(options.mask()))
        .withBval(absolute(options.bval()))
        .withBvec(absolute(options.bvec()))
        .withGrad(absolute(options.grad()));
  }

  private static @Nullable Path absolute(@Nullable Path file) {
    return file == null ? null : file.toAbsolutePath();
  }
}
