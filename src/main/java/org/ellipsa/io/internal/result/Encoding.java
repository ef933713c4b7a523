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
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The header and convention of a result.
 *
 * @param original the source's numbers, if they are already in this form
 */
public record Encoding(
    Header header, Convention convention, @Nullable VoxelData original, List<String> notices) {
  public static Encoding choose(
      Grid grid, @Nullable Source source, Path out, @Nullable Target asked) throws FileException {
    Container container = Container.of(out, asked);
    Header from = source == null ? null : source.file().header();
    VoxelData original = source == null ? null : source.file().original();
    if (source == null || from == null || original == null) {
      Target target = asked == null ? container.usual() : asked;
      return new Encoding(
          container.create(grid, from, target), target.convention(), null, List.of());
    }
    if (asked == null && Container.of(from) == container) {
      return new Encoding(from, source.image().convention(), original, List.of());
    }
    Target target = asked != null ? asked : nearest(container, source.image().convention());
    Header header = container.create(grid, from, target);
    boolean same =
        container != Container.NRRD && target.convention().equals(source.image().convention());
    return new Encoding(
        header,
        target.convention(),
        same && original.count() == ValueLayout.SIX.count()
            ? new VoxelData(original.volumes())
            : null,
        asked != null || same
            ? List.of()
            : List.of("Written in this container's convention: " + target.convention() + "."));
  }

  public RawImage apply(TensorField field, @Nullable Source source, Workers workers) {
    TensorEncoder encoder = new TensorEncoder(convention, header, workers);
    TensorField before = source == null ? field : source.image().field();
    VoxelData base = original == null ? encoder.afresh(before) : original;
    return new RawImage(header, encoder.over(base, before, field));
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
