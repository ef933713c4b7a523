package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.convention.ConventionTransform;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.load.LoadedSeries;
import org.ellipsa.io.internal.load.LoadedTensors;
import org.ellipsa.io.internal.load.MaskFile;
import org.ellipsa.io.internal.load.Origin;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.detect.Interpretation;
import org.ellipsa.scan.internal.detect.Interpreter;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.scan.internal.inspect.InspectedImages;
import org.ellipsa.scan.internal.inspect.TableCheck;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One file, and what was made of it.
 *
 * @param companions the checksums of the mask and the gradient files, by their roles
 * @param past how the file itself was made
 * @param told the notices of reading and of choosing the images
 * @param raw null for a file of tensors
 * @param plain null once the images have been corrected, to let go of them
 */
record Inspection(
    Origin origin,
    Map<String, String> companions,
    Interpretation reading,
    History past,
    List<Notice> told,
    @Nullable Raw raw,
    @Nullable Plain plain) {

  /**
   * The series of a raw scan, with its table in scanner RAS.
   *
   * @param fitted every voxel that gave a tensor, air included
   * @param refit the tensors of corrected images, if they are at hand
   */
  record Raw(Series series, TableCheck check, Mask fitted, @Nullable TensorField refit) {}

  /**
   * The file as it came.
   *
   * @param planes its stored tensors, or the fit in its table's own axes
   * @param field the same in scanner RAS and mm²/s
   */
  record Plain(
      LoadedFile file, @Nullable InspectedImages images, VoxelData planes, TensorField field) {}

  /** The axes of a table show only in its tensors, so a series gets a trial fit, which is kept. */
  static Inspection of(LoadedFile file, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    if (file instanceof LoadedTensors tensors) {
      return interpret(file, null, tensors.planes().volumes(), options, workers, progress);
    }
    Mask mask = mask(options, file.origin().header().grid());
    InspectedImages images = InspectedImages.of((LoadedSeries) file, mask, options.maxB(), workers);
    TensorField trial = images.images().fit(mask, workers, progress.stage(0, 0.7));
    return interpret(
        file, images, TensorEncoder.planes(trial), options, workers, progress.stage(0.7, 1));
  }

  /** The file as it came, under options that give the same fit. */
  Inspection reinterpreted(ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    Plain from = Objects.requireNonNull(plain);
    return interpret(from.file, from.images, from.planes.volumes(), options, workers, progress);
  }

  private static Inspection interpret(
      LoadedFile file,
      @Nullable InspectedImages images,
      float[][] planes,
      ReadOptions options,
      Workers workers,
      Progress progress)
      throws FileException {
    Origin origin = file.origin();
    Header header = origin.header();
    Interpretation reading = new Interpreter(file, images, options).read(planes, workers, progress);
    TensorField stored = new TensorField(header.grid(), planes);
    TensorField field =
        stored
            .within(reading.foreground())
            .withPlanes(
                ConventionTransform.toField(reading.convention(), header).apply(planes, workers));

    Map<String, String> companions = new LinkedHashMap<>(origin.companions());
    Path mask = options.mask();
    if (mask != null) {
      companions.put(MaskFile.ROLE, Checksum.of(InputLoader.files(mask)));
    }
    List<Notice> told = new ArrayList<>(file.notices());
    Raw raw = null;
    if (images != null && file instanceof LoadedSeries series) {
      told.addAll(0, images.notices());
      DiffusionImages turned =
          ConventionTransform.toScanner(images.images(), reading.convention(), header);
      raw =
          new Raw(
              new Series(origin.name(), turned, series.protocol()),
              images.check(),
              stored.foreground(),
              null);
    }
    History past = StoredHistory.of(file);
    told.addAll(StoredHistory.notices(past));
    return new Inspection(
        origin,
        companions,
        reading,
        past,
        told,
        raw,
        new Plain(file, images, new VoxelData(planes), field));
  }

  /** The same series after a correction, which settles a doubt about its table. */
  Inspection with(DiffusionImages corrected) {
    return with(corrected, Objects.requireNonNull(raw).fitted, null, reading);
  }

  /**
   * The same once distortion has been undone. That moves tissue, so the foreground is found anew.
   */
  Inspection unwarped(
      DiffusionImages corrected, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    TensorField fit = corrected.fit(mask(options, corrected.grid()), workers, progress);
    return with(
        corrected, fit.foreground(), fit, reading.refound(fit, corrected, options, workers));
  }

  private Inspection with(
      DiffusionImages corrected, Mask fitted, @Nullable TensorField refit, Interpretation read) {
    Raw before = Objects.requireNonNull(raw);
    DiffusionImages own =
        corrected.only(
            IntStream.range(0, Math.min(corrected.count(), before.series.images().count()))
                .toArray());
    Raw after =
        new Raw(before.series.with(corrected), before.check.settledBy(own, fitted), fitted, refit);
    return new Inspection(origin, companions, read, past, told, after, null);
  }

  private static Mask mask(ReadOptions options, Grid grid) throws FileException {
    Path file = options.mask();
    return file == null ? Mask.where(grid, voxel -> true) : MaskFile.read(file, grid);
  }

  List<Notice> notices() {
    return Stream.of(told, raw == null ? List.<Notice>of() : raw.check.notices(), reading.notices())
        .flatMap(List::stream)
        .toList();
  }

  /** A mask that the file's sidecar records. */
  Optional<Mask> recorded(String key) {
    return Optional.ofNullable(tensors())
        .flatMap(LoadedTensors::record)
        .flatMap(sidecar -> sidecar.mask(key, origin.header().grid()));
  }

  /** The stored tensors of the file; null for a raw scan. */
  @Nullable LoadedTensors tensors() {
    return plain != null && plain.file instanceof LoadedTensors tensors ? tensors : null;
  }
}
