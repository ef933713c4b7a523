package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.io.FileException;
import org.ellipsa.io.SafeFile;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The statistics of labelled regions, as a table. */
@Command(
    name = "regions",
    description = {
      "Prints a CSV row for each label: its voxels of tissue, their FA, MD, AD and RD, and a histogram of FA.",
      "Each voxel gets the label at its centre. The labels may be on any grid, but must be registered to the scan."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RegionsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "Tensors, or raw images to fit.")
  private Path in;

  @Option(
      names = "--labels",
      required = true,
      paramLabel = "FILE",
      description = "An image of whole numbers, one for each region; 0 is none.")
  private Path labels;

  @Option(
      names = "--lut",
      paramLabel = "FILE",
      description = "The labels' names: a FreeSurfer look-up table or a BIDS dseg.tsv.")
  private @Nullable Path lut;

  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "Write the table to this file, marked as UTF-8 for Excel, and print nothing.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace an existing table.")
  private boolean force;

  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    if (out != null) {
      input.files(in).andImage(labels, "the label image").and(lut, "the look-up table").check(out);
      SafeFile.check(out, force);
    }
    LookUpTable names = lut == null ? LookUpTable.NONE : LookUpTable.read(lut);
    LabelImage image = LabelImage.read(labels, Progress.NONE);
    PrintWriter err = spec.commandLine().getErr();
    PreparedScan scan = input.open(in, corrections.plain(), Workers.available(), err);
    TensorField field = scan.field();
    Parcellation regions = image.on(field.foreground());
    regions.warnings(names).forEach(warning -> err.println("Warning: " + labels + ": " + warning));
    String table =
        RegionCsv.labelHeader() + RegionCsv.labelLines(source(scan), regions.measure(field, names));
    if (out != null) {
      SafeFile.writeText(out, force, RegionCsv.BYTE_ORDER_MARK + table);
      return 0;
    }
    PrintWriter printed = spec.commandLine().getOut();
    printed.print(table);
    printed.flush();
    return 0;
  }

  /** A result's sidecar tells how it was filtered. */
  private RegionCsv.Source source(PreparedScan scan) {
    Map<String, String> settings =
        new LinkedHashMap<>(Sidecar.of(in).map(Sidecar::settings).orElse(Map.of()));
    String method = settings.remove("method");
    String file = scan.image().name();
    if (method == null) {
      boolean plainFit = scan.image().isFitted() && scan.correction().isEmpty();
      return new RegionCsv.Source(
          file, "Original", plainFit ? "Not filtered; uncorrected" : "Not filtered");
    }
    StringJoiner values = new StringJoiner(", ");
    settings.forEach((name, value) -> values.add(name + " " + value));
    String title =
        Methods.all().stream()
            .filter(known -> known.name().equals(method))
            .map(Method::title)
            .findFirst()
            .orElse(method);
    return new RegionCsv.Source(file, title, values.toString());
  }
}
