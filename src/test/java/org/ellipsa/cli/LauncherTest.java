package org.ellipsa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.ellipsa.released.Released;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real launcher, in the surroundings of a shared server. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir static Path home;

  @BeforeAll
  static void install() throws IOException {
    for (String file : List.of("bin/ellipsa", "lib/jvm.options", "lib/fit-to-machine")) {
      Files.createDirectories(home.resolve(file).getParent());
      Files.copy(Path.of("src/main/dist", file), home.resolve(file));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(joining(" ")));
    new JarOutputStream(Files.newOutputStream(home.resolve("lib/ellipsa.jar")), manifest).close();
    Files.copy(Released.V1_0_0.file("result.nii.gz"), home.resolve("café.nii.gz"));
    Path echo = Files.createDirectories(home.resolve("echo/bin")).resolve("java");
    Files.writeString(echo, "#!/bin/sh\necho \"$@\"\n");
    assertThat(echo.toFile().setExecutable(true)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ulimit -v 4000000;",
        "ulimit -v 2000000; SLURM_MEM_PER_NODE=2000",
        "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8",
        "LANG=xx_XX.UTF-8",
        "JAVA_TOOL_OPTIONS='-Xmn2g -Xmx1g'",
        "JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
        "SLURM_MEM_PER_CPU=4G"
      })
  void infoPrintsCleanJson(String surroundings) throws Exception {
    Run run = launch(surroundings, "info café.nii.gz --json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("{").contains("café");
    assertThat(JsonParser.parseString(run.out()).isJsonObject()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SLURM_CPUS_PER_TASK=2 SLURM_MEM_PER_NODE=4096 | 2 | 3072",
        "SLURM_CPUS_PER_TASK=02 SLURM_MEM_PER_CPU=4G | 2 | 6144",
        "SLURM_MEM_PER_CPU=4G | | 3072",
        "SLURM_CPUS_ON_NODE=8 SLURM_MEM_PER_NODE=16000 SLURM_STEP_TASKS_PER_NODE=4 | 2 | 3000",
        "SLURM_CPUS_ON_NODE=8 SLURM_TASKS_PER_NODE='4(x2),2' SLURM_NODEID=1 | 2 |",
        "SLURM_CPUS_ON_NODE=8 SLURM_TASKS_PER_NODE='4(x2),2' SLURM_NODEID=2 | 4 |",
        "SLURM_CPUS_ON_NODE=2 SLURM_NTASKS=4 SLURM_MEM_PER_CPU=1000 | 1 | 750",
        "SLURM_MEM_PER_GPU=8000 SLURM_GPUS_ON_NODE=2 | | 12000",
        "SLURM_MEM_PER_NODE=0 SLURM_CPUS_PER_TASK=many SLURM_TASKS_PER_NODE='x,(' | |",
        "SLURM_MEM_PER_NODE=4096 JAVA_TOOL_OPTIONS=-Xmx1g | |"
      })
  void aTaskKeepsToItsShareOfAJob(String job, String cpus, String megabytes) throws Exception {
    List<String> words = wordsForJava(job);
    assertThat(valueOf(words, "-XX:ActiveProcessorCount=")).isEqualTo(cpus);
    assertThat(valueOf(words, "-Xmx")).isEqualTo(megabytes == null ? null : megabytes + "m");
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "ELLIPSA_OPTS"})
  void aCollectorThatTheUserNamesIsTheOnlyOne(String variable) throws Exception {
    assertThat(wordsForJava(variable + "=-XX:+UseSerialGC")).doesNotContain("-XX:+UseParallelGC");
    assertThat(wordsForJava(variable + "=-XX:+UseGCOverheadLimit")).contains("-XX:+UseParallelGC");
  }

  @ParameterizedTest
  @CsvSource({
    "SLURM_MEM_PER_NODE=0, 128m",
    "SLURM_MEM_PER_NODE=4096, 128m",
    "SLURM_MEM_PER_NODE=200,",
    "ELLIPSA_OPTS=-Xmx150m,",
    "JAVA_TOOL_OPTIONS=-Xmn2g,",
    "JAVA_TOOL_OPTIONS=-XX:+UseG1GC,"
  })
  void theYoungHeapIsCappedOnlyInALargeHeapOfOurOwn(String surroundings, String cap)
      throws Exception {
    assertThat(valueOf(wordsForJava(surroundings), "-XX:MaxNewSize=")).isEqualTo(cap);
  }

  @Test
  void aMisspeltOptionIsRefused() throws Exception {
    Run run = launch("ELLIPSA_OPTS=-XX:MaxHeapSise=1g", "--version");
    assertThat(run.status()).isNotZero();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("MaxHeapSise");
  }

  private static String valueOf(List<String> words, String start) {
    return words.stream()
        .filter(word -> word.startsWith(start))
        .map(word -> word.substring(start.length()))
        .findFirst()
        .orElse(null);
  }

  private static List<String> wordsForJava(String surroundings) throws Exception {
    Run run = launch(surroundings + " JAVA_HOME=echo", "--version");
    assertThat(run.err()).isEmpty();
    return List.of(run.out().strip().split(" ", -1));
  }

  private static Run launch(String surroundings, String arguments) throws Exception {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", surroundings + " sh bin/ellipsa " + arguments);
    shell.environment().keySet().retainAll(List.of("PATH"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Path err = home.resolve("err.txt");
    Process process = shell.directory(home.toFile()).redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(err));
  }
}
