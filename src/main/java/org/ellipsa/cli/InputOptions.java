package org.ellipsa.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Swap;
import org.ellipsa.io.Unit;
import org.ellipsa.scan.ScanRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads tensors. */
final class InputOptions {
  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description =
          "Overrule the detected order of the six values: upper (xx xy xz yy yz zz), lower (xx xy yy xz yz zz) or diagonal (xx yy zz xy xz yz).")
  private @Nullable Order order;

  @Option(
      names = "--frame",
      paramLabel = "FRAME",
      description =
          "Overrule the detected axes of the components or gradients: ${COMPLETION-CANDIDATES}.")
  private @Nullable Frame frame;

  @Option(
      names = "--swap",
      paramLabel = "AXES",
      description = "Exchange axes of that frame: ${COMPLETION-CANDIDATES}.")
  private @Nullable Swap swap;

  @Option(
      names = "--flip",
      paramLabel = "AXIS",
      description = "Reverse an axis of that frame: ${COMPLETION-CANDIDATES}.")
  private @Nullable Flip flip;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "Overrule the detected unit: ${COMPLETION-CANDIDATES}.")
  private @Nullable Unit unit;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description = "An image on the same grid that is zero outside the tissue.")
  private @Nullable Path mask;

  @Option(
      names = "--no-auto-mask",
      description = "Keep the air of a volume that was never masked in the foreground.")
  private boolean noAutoMask;

  @Option(
      names = "--bval",
      paramLabel = "FILE",
      description = "FSL's b-values for raw images; by default found beside them.")
  private @Nullable Path bval;

  @Option(
      names = "--bvec",
      paramLabel = "FILE",
      description = "FSL's gradient directions for raw images.")
  private @Nullable Path bvec;

  @Option(
      names = "--grad",
      paramLabel = "FILE",
      description =
          "A table of x y z b or b x y z in scanner axes, such as MRtrix's, instead of --bval and --bvec.")
  private @Nullable Path grad;

  @Option(
      names = "--max-b",
      paramLabel = "B",
      converter = PositiveB.class,
      description = "Leave out the raw images whose b-value, in s/mm², is higher.")
  private @Nullable Double maxB;

  @Option(
      names = "--series",
      paramLabel = "N",
      description = "The series to read, where a DICOM folder holds several diffusion scans.")
  private @Nullable String series;

  ReadOptions options() {
    return new ReadOptions(
        order, frame, swap, flip, unit, mask, !noAutoMask, bval, bvec, grad, maxB, series);
  }

  /** A file under these options; with null for corrections, its plain fit. */
  ScanRequest request(Path file, @Nullable Corrections corrections) {
    return ScanRequest.of(file).withOptions(options()).withCorrections(corrections);
  }

  /** As {@link #request}, but with no automatic foreground. */
  ScanRequest whole(Path file, @Nullable Corrections corrections) {
    return request(file, corrections).withOptions(options().withAutomaticForeground(false));
  }

  /** Makes a bad limit wrong usage, whichever command it is given to. */
  static final class PositiveB implements ITypeConverter<Double> {
    @Override
    public Double convert(String word) {
      try {
        double value = Double.parseDouble(word);
        return Objects.requireNonNull(ReadOptions.automatic().withMaxB(value).maxB());
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + word + "' is not a positive number of s/mm², such as 1200.");
      }
    }
  }
}
