package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.filter.internal.kernel.Engines.onBoth;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way to run a formula gives the same bits, so what holds for one holds for all. */
class EngineTest {
  private static final String EXPORT = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";
  private static final TensorField TRACT = Fields.noisyTract(Grid.aligned(37, 9, 8, 2, 2.5, 3), 7);

  @ParameterizedTest
  @ValueSource(strings = {"split", "affine", "log-euclidean", "euclidean"})
  void vectorsEqualLoopsInEveryKernel(String name) {
    PeronaMalik method = (PeronaMalik) Methods.named(name);
    Tissue tissue = new Tissue(TRACT, Workers.available());
    Settings settings = method.resolve(tissue, Settings.of(method));
    Sweep sweep = tissue.sweep().withSettings(Stencil.values(TRACT.grid(), settings));

    float[][] state = onBoth(method.enter(Input.here(0).tensor()), sweep.reading(tissue.floored()));
    onBoth(method.edges(new Stencil(method, true)), sweep.reading(state));
    float[][] edges = onBoth(method.edges(new Stencil(method, false)), sweep.reading(state));
    float[][] next = onBoth(method.step(), sweep.reading(state, edges));
    onBoth(method.leave(Input.here(0)).parts(), sweep.reading(next));
  }

  @Test
  void anInputOrAConstantMayBeAnOutputTwice() {
    Expr x = Input.here(0).plane(0);
    float[][] planes = {new float[3000]};
    Arrays.fill(planes[0], -3);
    float[][] results =
        onBoth(List.of(x, Expr.of(2), x.sign(), x), Sweep.of(2990, new Workers(1)).reading(planes));
    assertThat(Arrays.stream(results).map(plane -> plane[2989])).containsExactly(-3f, 2f, -1f, -3f);
  }

  /** On AVX2, which other processors ignore, and with no vector module. */
  @ParameterizedTest
  @CsvSource({"-XX:UseAVX=2 " + EXPORT + ", 2", "-Xshare:auto, 0"})
  void otherJvmsGiveTheSameResult(String options, int compiled, @TempDir Path logs)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:+IgnoreUnrecognizedVMOptions");
    command.add("-Dellipsa.logs=" + logs);
    command.addAll(List.of(options.split(" ", -1)));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Fingerprint.class.getName()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();

    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(printed.strip()).isEqualTo(compiled + " " + Fingerprint.ofSplit());
    if (compiled == 0) {
      assertThat(logs.resolve("faults.log"))
          .content()
          .contains("Vector API", "IllegalAccessException");
    }
  }

  /** Prints how many kernels the vector engine took over, and a hash of the result after that. */
  static final class Fingerprint {
    private Fingerprint() {}

    public static void main(String[] args) {
      ofSplit();
      Denoiser.prepareForTuning();
      System.out.println(Kernel.awaitCompiled() + " " + ofSplit());
    }

    static int ofSplit() {
      TensorField result =
          Fields.filter(
              TRACT, "split iterations=3 kappa-direction=0.4 kappa-axial=0.4 kappa-flat=0.4");
      float[][] planes = new float[6][];
      Arrays.setAll(planes, result::plane);
      return Arrays.deepHashCode(planes);
    }
  }
}
