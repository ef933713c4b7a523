package org.ellipsa.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.scan.Result;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures a result against a reference. */
@Command(
    name = "compare",
    description = {
      "Measures how far tensors are from a reference on the same grid.",
      "Every tensor of the reference counts, or those in --mask. White matter is where its FA exceeds 0.4. The options apply to both files."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "A", description = "The tensors to judge.")
  private Path judged;

  @Parameters(index = "1", paramLabel = "REFERENCE", description = "The tensors taken as true.")
  private Path reference;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  private record Measure(String key, String label, double value, String format) {}

  @Override
  public Integer call() throws FileException {
    Workers workers = Workers.available();
    PrintWriter err = spec.commandLine().getErr();
    Result result = Console.open(input.whole(judged, corrections.stated()), workers, err);
    TensorField truth =
        Console.open(input.whole(reference, corrections.stated()), workers, err).field();
    Errors errors = Errors.of(result.fieldOn(truth.grid()), truth);
    List<Measure> measures =
        List.of(
            new Measure("faRmse", "FA error (RMS)", errors.faRmse(), "%.4f"),
            new Measure(
                "angleDegrees", "Direction error, white matter", errors.angleDegrees(), "%.2f°"),
            new Measure("mdRmse", "MD error (RMS)", errors.mdRmse(), "%.4f µm²/ms"),
            new Measure("faBiasWhite", "FA bias, white matter", errors.faBiasWhite(), "%+.4f"),
            new Measure("faBiasOther", "FA bias, elsewhere", errors.faBiasOther(), "%+.4f"));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      JsonObject object = JsonOutput.start();
      measures.forEach(measure -> JsonOutput.addNumber(object, measure.key, measure.value));
      JsonOutput.print(object, out);
      return 0;
    }
    for (Measure measure : measures) {
      String value =
          Double.isNaN(measure.value)
              ? "no such voxels"
              : String.format(Locale.ROOT, measure.format, measure.value);
      out.printf("%-31s%s%n", measure.label, value);
    }
    return 0;
  }
}
