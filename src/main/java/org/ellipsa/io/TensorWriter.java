package org.ellipsa.io;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.result.Encoding;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Writes tensors, in the container that the name asks for, with a {@link Sidecar}. An adapter to
 * {@link OutputPlan}.
 */
public final class TensorWriter {
  private TensorWriter() {}

  /**
   * Refuses now what {@link #write} would refuse: an unknown extension, one that cannot hold the
   * target, an existing file, a missing or read-only folder, or the input itself. {@link
   * InputFiles} also knows a mask, a preset and the like.
   */
  public static void check(Path out, @Nullable Path input, WriteOptions options)
      throws FileException {
    OutputPlan.sparing(InputFiles.ofImage(input), options.force())
        .tensors(out, options.target())
        .check();
  }

  /**
   * Writes a field and its sidecar, which appear only when both are complete. While the source's
   * convention is kept, every voxel that is unchanged or outside the foreground is written exactly
   * as it came.
   *
   * @param source the image that the field was made from, on the same grid; with none, the
   *     convention is FSL's unless the options or the container say otherwise
   * @return sentences for the user, such as that the container could not keep the convention
   */
  public static List<String> write(
      TensorField field,
      @Nullable TensorImage source,
      Path out,
      WriteOptions options,
      Provenance provenance,
      Workers workers,
      Progress progress)
      throws FileException {
    if (source != null) {
      return Notice.notes(provenance.result(field, source).save(out, options, progress));
    }
    check(out, null, options);
    Encoding encoding = Encoding.choose(field.grid(), null, out, options.target());
    ResultFiles files = new ResultFiles(options.force(), workers);
    try {
      files.addImage(
          out,
          encoding.apply(field, field, field.foreground(), workers),
          encoding.convention(),
          StoredHistory.members(provenance.after(null)),
          progress);
      files.write();
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(out);
    }
    return List.of();
  }
}
