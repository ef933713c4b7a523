package org.ellipsa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ellipsa.internal.fault.Samples;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the manual's programs with only the libraries that a dependent project gets. */
class LibraryPageTest {
  private static final Pattern REQUIRED =
      Pattern.compile(
          "classes|(ejml|gson|jspecify|JTransforms|JLargeArrays|commons-(csv|io|codec|math3))-.*");

  @ParameterizedTest
  @CsvSource({"0, unused", "1, out.nii", "2, out.tck", "3, study"})
  void anExamplePrintsWhatThePageSays(int example, String output, @TempDir Path folder)
      throws Exception {
    Path source = Files.writeString(folder.resolve("Example.java"), blocks("java").get(example));
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dfile.encoding=UTF-8",
                "-cp",
                requiredLibraries(),
                source.toString(),
                Samples.sample().toString(),
                folder.resolve(output).toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .isEqualToNormalizingNewlines(blocks("text").get(example));
    assertThat(java.waitFor()).isZero();
  }

  private static List<String> blocks(String language) throws Exception {
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("docs", "library.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String requiredLibraries() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .filter(entry -> REQUIRED.matcher(new File(entry).getName()).matches())
        .collect(joining(File.pathSeparator));
  }
}
