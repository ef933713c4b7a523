package org.ellipsa.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.ellipsa.benchmark.Processes;

/**
 * The time and peak memory of whole commands, at ten times the voxels and ten times the series or
 * volumes.
 */
public final class GrowthReport {
  private static final Path LAUNCHER = Path.of("target/ellipsa/bin/ellipsa");
  private static final Path WORK = Path.of("target/speed/growth");
  private static final double VOXEL = 4;

  private GrowthReport() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Files.createDirectories(WORK);
    phantom("small", VOXEL, 1);
    phantom("large", VOXEL / Math.cbrt(10), 1);
    System.out.println(
        "| Command | s, MB | Ten times the voxels | Ten times the series or volumes |\n|---|---|---|---|");
    List<Object> series = new ArrayList<>(List.of("denoise", file("small_PA"), file("out")));
    List<Object> volumes = new ArrayList<>(List.of("mean", "--out", file("out")));
    for (int seed = 1; seed <= 10; seed++) {
      String name = seed == 1 ? "small" : phantom("small" + seed, VOXEL, seed);
      series.addAll(seed == 1 ? List.of() : List.of("--with", file(name + "_PA")));
      series.addAll(List.of("--with", file(name + "_AP")));
      volumes.addAll(List.of(file(name), file(name + "_truth")));
    }
    row(
        "`denoise --with`",
        name -> List.of("denoise", file(name + "_PA"), file("out"), "--with", file(name + "_AP")),
        series);
    row(
        "`mean`",
        name -> List.of("mean", "--out", file("out"), file(name), file(name + "_truth")),
        volumes);
    row("`mask`", name -> List.of("mask", file(name + "_PA"), file("out")), List.of());
    row(
        "`maps --estimate`",
        name -> List.of("maps", file(name + "_PA"), WORK.resolve("map"), "--estimate"),
        List.of());
    row(
        "`register`",
        name -> List.of("register", file(name + "_PA"), file(name), WORK.resolve("rigid.txt")),
        List.of());
    row(
        "`resample`",
        name ->
            List.of(
                "resample",
                file(name),
                file("out"),
                "--like",
                file(name),
                "--transform",
                WORK.resolve("rigid.txt")),
        List.of());
    row(
        "`report`",
        name -> List.of("report", file(name + "_PA"), WORK.resolve("report.pdf")),
        List.of());
  }

  private static String phantom(String name, double voxel, int seed) throws InterruptedException {
    cost(List.of("phantom", file(name), "--pair", "--voxel", voxel, "--seed", seed));
    return name;
  }

  private static Path file(String name) {
    return WORK.resolve(name + ".nii.gz");
  }

  private static void row(
      String title, Function<String, List<Object>> command, List<Object> tenfold)
      throws InterruptedException {
    System.out.printf(
        "| %s | %s | %s | %s |%n",
        title,
        cost(command.apply("small")),
        cost(command.apply("large")),
        tenfold.isEmpty() ? "" : cost(tenfold));
  }

  private static String cost(List<Object> words) throws InterruptedException {
    List<Object> command = new ArrayList<>(List.of("/usr/bin/time", "-f", "%M", LAUNCHER));
    command.addAll(words);
    command.add("--force");
    Processes.Outcome run = Processes.run(command.toArray());
    if (Double.isNaN(run.seconds())) {
      return "failed";
    }
    double kilobytes =
        Double.parseDouble(run.output().strip().lines().reduce("", (earlier, later) -> later));
    return String.format(Locale.ROOT, "%.1f, %.0f", run.seconds(), kilobytes / 1024);
  }
}
