package org.ellipsa.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/** Runs and times other programs. */
public final class Processes {
  /** What a program printed, and its wall time, which is NaN if it is missing or failed. */
  public record Outcome(String output, double seconds) {}

  private Processes() {}

  public static Outcome run(Object... words) throws InterruptedException {
    return run(Map.of(), words);
  }

  public static Outcome run(Map<String, String> environment, Object... words)
      throws InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
            .redirectErrorStream(true);
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    try {
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Outcome(
          output, process.waitFor() == 0 ? (System.nanoTime() - start) / 1e9 : Double.NaN);
    } catch (IOException missing) {
      return new Outcome(missing.toString(), Double.NaN);
    }
  }
}
