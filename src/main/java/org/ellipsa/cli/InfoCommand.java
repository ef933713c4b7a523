package org.ellipsa.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ellipsa.filter.NoiseLevel;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Finding;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.VoxelCounts;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Tells what a file holds and how it was understood. */
@Command(
    name = "info",
    description =
        "Shows the grid, the order, frame and unit with the evidence for each, the numbers of voxels, the noise level, the history and the verdict on the scan.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InfoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "IN", description = "Tensors, or raw images to fit.")
  private Path in;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--methods",
      description =
          "Print a paragraph for a paper's methods section, with its references, from the file's history.")
  private boolean methods;

  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    Workers workers = Workers.available();
    Result result =
        Console.open(
            series.addTo(input.request(in, corrections.stated())),
            workers,
            spec.commandLine().getErr());
    if (methods && !json) {
      spec.commandLine().getOut().println(result.history().methods());
      return 0;
    }
    NoiseLevel noise = result.denoiser().noise();
    if (json) {
      JsonOutput.print(json(result, noise), spec.commandLine().getOut());
    } else {
      print(result, noise, spec.commandLine().getOut());
    }
    return 0;
  }

  private static void print(Result result, NoiseLevel noise, PrintWriter out) {
    Scan scan = result.scan();
    Grid grid = scan.grid();
    VoxelCounts counts = result.counts();
    row(out, "File", scan.path());
    row(out, "Format", scan.format());
    row(
        out,
        "Grid",
        String.format(
            Locale.ROOT,
            "%s voxels of %.3g×%.3g×%.3g mm, stored %s",
            grid,
            grid.spacing(0),
            grid.spacing(1),
            grid.spacing(2),
            axes(grid)));
    row(out, "Order", scan.order());
    row(out, "Frame", scan.frame());
    row(out, "Unit", scan.unit());
    row(out, "Foreground", counts.foreground() + " voxels");
    row(out, "Non-finite", counts.nonFinite() + " voxels, taken as background");
    row(
        out,
        "Non-positive",
        counts.nonPositive() + " foreground tensors with an eigenvalue of zero or less");
    row(
        out,
        "Noise",
        String.format(
            Locale.ROOT,
            "%.3f µm²/ms, which is %.1f %% of the median diffusivity",
            1e3 * noise.diffusivity(),
            100 * noise.relative()));
    History.Label label = result.history().label();
    row(out, "History", label.method() + ": " + label.settings());
    row(out, "Verdict", result.history().verdict().level());
    if (result.history().isUncorrected()) {
      row(
          out,
          "",
          "  Motion was not measured; --corrections auto on the raw scan gives the full verdict.");
    }
  }

  private static void row(PrintWriter out, String label, Finding finding) {
    row(out, label, finding.choice() + " (" + finding.basis() + ")");
    row(out, "", "  " + finding.evidence());
  }

  private static void row(PrintWriter out, String label, Object value) {
    out.printf("%-14s%s%n", label, value);
  }

  private static JsonObject json(Result result, NoiseLevel noise) {
    Scan scan = result.scan();
    JsonObject json = JsonOutput.start();
    json.addProperty("file", scan.path().toString());
    json.addProperty("sha256", scan.checksum());
    json.addProperty("format", scan.format());
    json.addProperty("fitted", scan.isRaw());
    json.add("grid", json(scan.grid()));
    Convention convention = scan.convention();
    json.add("order", json(convention.order(), scan.order()));
    JsonObject frame = json(convention.frame(), scan.frame());
    frame.addProperty("swap", convention.swap().toString());
    frame.addProperty("flip", convention.flip().toString());
    json.add("frame", frame);
    json.add("unit", json(convention.unit(), scan.unit()));
    VoxelCounts counts = result.counts();
    JsonObject voxels = new JsonObject();
    voxels.addProperty("foreground", counts.foreground());
    voxels.addProperty("nonFinite", counts.nonFinite());
    voxels.addProperty("nonPositive", counts.nonPositive());
    json.add("voxels", voxels);
    JsonObject level = new JsonObject();
    JsonOutput.addNumber(level, "relative", noise.relative());
    JsonOutput.addNumber(level, "diffusivity", noise.diffusivity());
    json.add("noise", level);
    json.add("warnings", json(Notice.warnings(result.notices())));
    json.add("notices", json(Notice.notes(result.notices())));
    JsonObject record = StoredHistory.members(result.history());
    json.add("verdict", record.get("verdict"));
    json.add("history", record.get("history"));
    json.addProperty("methods", result.history().methods().toString());
    return json;
  }

  private static JsonObject json(Object value, Finding finding) {
    JsonObject json = new JsonObject();
    json.addProperty("value", value.toString());
    json.addProperty("description", finding.choice());
    json.addProperty("basis", finding.basis().toString());
    json.addProperty("evidence", finding.evidence());
    return json;
  }

  private static JsonObject json(Grid grid) {
    JsonArray size = new JsonArray();
    JsonArray spacing = new JsonArray();
    JsonArray affine = new JsonArray();
    for (int i = 0; i < 3; i++) {
      size.add(grid.size(i));
      spacing.add(grid.spacing(i));
      JsonArray row = new JsonArray();
      for (int column = 0; column < 4; column++) {
        row.add(grid.affine()[4 * i + column]);
      }
      affine.add(row);
    }
    JsonObject json = new JsonObject();
    json.add("size", size);
    json.add("spacing", spacing);
    json.addProperty("axes", axes(grid));
    json.add("affine", affine);
    return json;
  }

  private static JsonArray json(List<String> sentences) {
    JsonArray json = new JsonArray();
    sentences.forEach(json::add);
    return json;
  }

  /** Where each voxel axis points, as in "LAS". */
  private static String axes(Grid grid) {
    char[] letters = new char[3];
    for (int scanner = 0; scanner < 3; scanner++) {
      int axis = grid.voxelAxis(scanner);
      letters[axis] = (grid.direction(scanner, axis) > 0 ? "RAS" : "LPI").charAt(scanner);
    }
    return new String(letters);
  }
}
