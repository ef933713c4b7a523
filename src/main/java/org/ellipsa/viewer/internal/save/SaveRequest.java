package org.ellipsa.viewer.internal.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * What a pane shows once it is up to date, fixed at the moment when the user asks to keep it.
 *
 * @param wanted null for the original
 * @param finished gives the scan with its {@code corrections}, which may still be under way
 * @param brainOnly whether all outside the brain is written as zero
 */
public record SaveRequest(
    PaneContent shown,
    @Nullable Settings wanted,
    Corrections corrections,
    Job<OpenScan> finished,
    boolean brainOnly) {
  /** The share of the work that is kept for correcting, should that be needed. */
  private static final double CORRECTING = 0.7;

  /** The result on the screen, or the one that is on its way there. */
  Result result(Progress progress) throws IOException {
    OpenScan scan = finished.run(progress.stage(0, CORRECTING));
    Result result = scan.result();
    if (wanted != null) {
      FilterResult known = shown.isOf(scan, wanted) ? shown.result() : null;
      result =
          result.filtered(
              known != null ? known : scan.denoiser().run(wanted, progress.stage(CORRECTING, 1)));
    }
    return brainOnly ? result.withinBrain() : result;
  }

  Path stem() {
    boolean plain = shown.scan().isRaw() && corrections.equals(Corrections.NONE);
    return stem(shown.scan(), suffix(wanted, plain));
  }

  /** A name for something that is made from a pane's content. */
  public static Path stem(PaneContent content) {
    return stem(content.scan(), suffix(content.asked(), content.scan().isPlainFit()));
  }

  /** A name, without extension, beside the scan if that is a place for the user's files. */
  public static Path stem(OpenScan scan, String suffix) {
    Path own = scan.stem();
    Path folder = Objects.requireNonNullElse(own.getParent(), own);
    if (scan.isSample() || !Files.isWritable(folder)) {
      folder = Path.of(System.getProperty("user.home", "."));
    }
    return folder.resolve(OpenScan.nameOf(own) + "_" + suffix);
  }

  /** The extension that suits a convention, or with none the input's own. */
  String ending(@Nullable Target target) {
    return ImageNames.resultExtension(shown.scan().path(), target);
  }

  /** The words of the command that filters the scan in the same way. */
  List<String> command(ScanRequest request, Settings settings, @Nullable Target target) {
    List<String> words = new ArrayList<>(List.of("ellipsa", "denoise"));
    words.add(shown.scan().path().toString());
    words.add(SaveService.withEnding(stem(), ending(target)).toString());
    words.addAll(settings.words());
    boolean told = shown.scan().isRaw() || !corrections.isAutomatic();
    words.addAll(request.withCorrections(told ? corrections : null).words());
    if (brainOnly) {
      words.add("--brain");
    }
    if (target != null) {
      words.addAll(List.of("--to", target.toString()));
    }
    return words;
  }

  /** What comes from the plain fit of a raw scan says so in its name. */
  private static String suffix(@Nullable Settings settings, boolean plain) {
    return (plain ? "uncorrected_" : "") + (settings == null ? "tensor" : settings.method().name());
  }
}
