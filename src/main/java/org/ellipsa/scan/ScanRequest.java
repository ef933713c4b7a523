package org.ellipsa.scan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.load.BidsPartners;
import org.ellipsa.io.internal.text.ImageNames;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks to have opened, and how. A further series is named by its path, or by its number
 * in the first one's DICOM folder. Immutable.
 */
public final class ScanRequest {
  private static final Pattern SERIES_NUMBER = Pattern.compile("\\d+(_\\w+|[a-z]+)?");

  private final Path file;
  private final ReadOptions options;
  private final @Nullable Corrections corrections;
  private final List<String> series;
  private final List<String> reversed;

  private ScanRequest(
      Path file,
      ReadOptions options,
      @Nullable Corrections corrections,
      List<String> series,
      List<String> reversed) {
    this.file = file;
    this.options = options;
    this.corrections = corrections;
    this.series = List.copyOf(series);
    this.reversed = List.copyOf(reversed);
  }

  /** Tensors, a raw scan, or the folder of a DICOM export or of a dtifit result. */
  public static ScanRequest of(Path file) {
    return new ScanRequest(file, ReadOptions.automatic(), null, List.of(), List.of());
  }

  public Path file() {
    return file;
  }

  /** Of these, only the limit on b applies to further series. */
  public ReadOptions options() {
    return options;
  }

  /** Empty for a plain fit, in which only the distortion between several series is undone. */
  public Optional<Corrections> corrections() {
    return Optional.ofNullable(corrections);
  }

  /** The further series that are fitted together with the first. */
  public List<String> series() {
    return series;
  }

  /**
   * Images of opposite phase encoding, which only measure distortion. Without any, a partner is
   * looked for if the corrections include susceptibility.
   */
  public List<String> reversed() {
    return reversed;
  }

  public ScanRequest withOptions(ReadOptions others) {
    return new ScanRequest(file, others, corrections, series, reversed);
  }

  public ScanRequest withCorrections(@Nullable Corrections others) {
    return new ScanRequest(file, options, others, series, reversed);
  }

  public ScanRequest withSeries(List<String> others) {
    return new ScanRequest(file, options, corrections, others, reversed);
  }

  public ScanRequest withReversed(List<String> others) {
    return new ScanRequest(file, options, corrections, series, others);
  }

  /** The file that a further series is named by; empty if it is named by its number. */
  public Optional<Path> pathOf(String further) {
    boolean inFolder = Files.isDirectory(file) || ImageNames.extension(file).isEmpty();
    return inFolder && SERIES_NUMBER.matcher(further).matches()
        ? Optional.empty()
        : Optional.of(Path.of(further));
  }

  /** The same request from any working folder. */
  public ScanRequest absolute() {
    ReadOptions how =
        options
            .withMask(absolute(options.mask()))
            .withBval(absolute(options.bval()))
            .withBvec(absolute(options.bvec()))
            .withGrad(absolute(options.grad()));
    return new ScanRequest(
        file.toAbsolutePath(), how, corrections, absolute(series), absolute(reversed));
  }

  /** The files that opening may take, which no result may replace. No voxel is read. */
  public InputFiles inputs() {
    List<Path> further = new ArrayList<>();
    Stream.concat(series.stream(), reversed.stream())
        .forEach(named -> pathOf(named).ifPresent(further::add));
    try {
      further.addAll(searchesPartner() ? BidsPartners.of(file) : List.of());
    } catch (FileException reportedOnReading) {
      // Then nothing is written.
    }
    List<InputFiles> all = new ArrayList<>(List.of(InputFiles.of(file, options)));
    further.forEach(
        path ->
            all.add(
                InputFiles.none()
                    .and(
                        InputFiles.of(path, ReadOptions.automatic()).files(),
                        "part of a further series")));
    return InputFiles.ofAll(all);
  }

  /** The flags that ask for the same, not quoted for any shell. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    if (corrections != null) {
      words.addAll(List.of("--corrections", corrections.toString()));
    }
    words.addAll(options.words());
    series.forEach(named -> words.addAll(List.of("--with", named)));
    reversed.forEach(named -> words.addAll(List.of("--reversed", named)));
    return List.copyOf(words);
  }

  boolean searchesPartner() {
    return reversed.isEmpty()
        && corrections != null
        && corrections.includes(Correction.SUSCEPTIBILITY);
  }

  private List<String> absolute(List<String> further) {
    return further.stream()
        .map(named -> pathOf(named).map(path -> path.toAbsolutePath().toString()).orElse(named))
        .toList();
  }

  private static @Nullable Path absolute(@Nullable Path path) {
    return path == null ? null : path.toAbsolutePath();
  }
}
