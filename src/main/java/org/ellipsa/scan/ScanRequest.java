package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/** What a user asks to have opened, and how. Immutable. */
public final class ScanRequest {
  private final Path file;
  private final ReadOptions options;
  private final @Nullable Corrections corrections;

  private ScanRequest(Path file, ReadOptions options, @Nullable Corrections corrections) {
    this.file = file;
    this.options = options;
    this.corrections = corrections;
  }

  /** Tensors, a raw scan, or the folder of a DICOM export or of a dtifit result. */
  public static ScanRequest of(Path file) {
    return new ScanRequest(file, ReadOptions.automatic(), null);
  }

  public Path file() {
    return file;
  }

  public ReadOptions options() {
    return options;
  }

  /** Empty for a plain fit. */
  public Optional<Corrections> corrections() {
    return Optional.ofNullable(corrections);
  }

  public ScanRequest withOptions(ReadOptions others) {
    return new ScanRequest(file, others, corrections);
  }

  public ScanRequest withCorrections(@Nullable Corrections others) {
    return new ScanRequest(file, options, others);
  }

  /** The same request from any working folder. */
  public ScanRequest absolute() {
    ReadOptions how =
        options
            .withMask(absolute(options.mask()))
            .withBval(absolute(options.bval()))
            .withBvec(absolute(options.bvec()))
            .withGrad(absolute(options.grad()));
    return new ScanRequest(file.toAbsolutePath(), how, corrections);
  }

  /** The files that opening takes, which no result may replace. No voxel is read. */
  public InputFiles inputs() {
    return InputFiles.of(file, options);
  }

  /** The flags that ask for the same, not quoted for any shell. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    if (corrections != null) {
      words.addAll(List.of("--corrections", corrections.toString()));
    }
    words.addAll(options.words());
    return List.copyOf(words);
  }

  private static @Nullable Path absolute(@Nullable Path path) {
    return path == null ? null : path.toAbsolutePath();
  }
}
