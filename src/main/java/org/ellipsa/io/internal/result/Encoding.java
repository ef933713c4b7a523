package org.ellipsa.io.internal.result;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.io.internal.formats.Container;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The header and convention of a result.
 *
 * @param original the source's numbers, if they are already in this form
 */
public record Encoding(
    Header header, Convention convention, @Nullable VoxelData original, List<Notice> notices) {
  /**
   * The file that a result was made from.
   *
   * @param original its own numbers, if it held tensors in a form that can be written again
   */
  public record Source(Header header, Convention convention, @Nullable VoxelData original) {}

  /** A source on another grid hands on its convention alone. */
  public static Encoding choose(
      Grid grid, @Nullable Source source, Path out, @Nullable Target asked) throws FileException {
    Container container = Container.of(out, asked);
    Header from = source != null && source.header.grid().matches(grid) ? source.header : null;
    VoxelData original = source == null ? null : source.original;
    if (source == null || original == null) {
      Target target = asked == null ? container.usual() : asked;
      return new Encoding(
          container.create(grid, from, target), target.convention(), null, List.of());
    }
    if (from != null && asked == null && Container.of(from) == container) {
      return new Encoding(from, source.convention, original, List.of());
    }
    Target target = asked != null ? asked : nearest(container, source.convention);
    boolean same = container != Container.NRRD && target.convention().equals(source.convention);
    return new Encoding(
        container.create(grid, from, target),
        target.convention(),
        same && from != null && original.count() == ValueLayout.SIX.count()
            ? new VoxelData(original.volumes())
            : null,
        asked != null || same
            ? List.of()
            : List.of(
                FileNotice.CONVENTION_CHANGED.of(
                    "Written in this container's convention: " + target.convention())));
  }

  /**
   * A field's numbers. Those that are not replaced, or have not changed, stay exactly as they came.
   *
   * @param before the source's tensors, or the field itself if it has none on this grid
   */
  public RawImage apply(TensorField field, TensorField before, Mask replaced, Workers workers) {
    TensorEncoder encoder = new TensorEncoder(convention, header, workers);
    VoxelData base = original == null ? encoder.afresh(before) : original;
    return new RawImage(header, encoder.over(base, before, field, replaced));
  }

  /** NIfTI can keep any tool's convention but NRRD's. */
  private static Target nearest(Container container, Convention convention) {
    for (Target target : Target.values()) {
      if (container == Container.NIFTI
          && target != Target.NRRD
          && target.convention().equals(convention)) {
        return target;
      }
    }
    return container.usual();
  }
}
