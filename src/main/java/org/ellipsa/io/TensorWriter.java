package org.ellipsa.io;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.internal.formats.Container;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.SampleWriter;
import org.ellipsa.io.internal.result.Encoding;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.result.Source;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Writes tensors, in the container that the name asks for, with a {@link Sidecar}. */
public final class TensorWriter {
  private TensorWriter() {}

  /**
   * Refuses now what {@link #write} would refuse: an unknown extension, one that cannot hold the
   * target, an existing file, a missing or read-only folder, or the input itself. {@link
   * InputFiles} also knows a mask, a preset and the like.
   */
  public static void check(Path out, @Nullable Path input, WriteOptions options)
      throws FileException {
    Container.of(out, options.target());
    ResultFiles.check(List.of(out), ResultFiles.inputsOf(input), options.force());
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
    Container.of(out, options.target());
    ResultFiles.check(List.of(out), ResultFiles.inputsOf(source), options.force());
    if (source != null && !source.field().grid().matches(field.grid())) {
      throw new IllegalArgumentException("The field is on another grid than its source.");
    }
    Source from = TensorImage.source(source);
    Encoding encoding = Encoding.choose(field.grid(), from, out, options.target());
    try {
      RawImage image = encoding.apply(field, from, workers);
      ResultFiles files = new ResultFiles(from, options.force());
      files.add(
          out,
          stream -> new SampleWriter(image, workers, progress).write(stream, out),
          encoding.convention(),
          provenance.operation());
      SafeFile.writeAll(files.contents(), files.replaceable());
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(out);
    }
    return encoding.notices();
  }
}
