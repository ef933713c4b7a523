package org.ellipsa.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Finding;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.Presets;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.Swap;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.Unit;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

/** A result, its sidecar and a preset of 1.0.0. Studies and the viewer test their own files. */
class StoredFilesTest {
  private static final Path INPUT = Released.V1_0_0.file("study/in/a/tensors.nii.gz");
  private static final Path RESULT = Released.V1_0_0.file("result.nii.gz");
  private static final Workers ONE = new Workers(1);

  @Test
  void aPresetOpensWhole() throws IOException {
    Settings settings = Presets.read(Released.V1_0_0.file("preset.json"));
    assertThat(settings.method().name()).isEqualTo("split");
    assertThat(settings.asMap())
        .containsOnly(
            entry("iterations", 7),
            entry("kappa-direction", 0.25),
            entry("conductance", "exponential"),
            entry("slices", "axial"));
  }

  @Test
  void aSidecarOpensWhole() throws IOException {
    Sidecar sidecar = Sidecar.of(RESULT).orElseThrow();
    assertThat(sidecar.program()).isEqualTo("Ellipsa 1.0.0");
    assertThat(sidecar.convention())
        .contains(
            new Convention(Order.DIAGONAL, Frame.SCANNER, Swap.NONE, Flip.NONE, Unit.MM2_PER_S));
    assertThat(sidecar.settings())
        .isEqualTo(
            Map.of(
                "method", "split",
                "iterations", "3",
                "kappa-direction", "0.27",
                "kappa-axial", "0.1",
                "kappa-flat", "0.4",
                "step", "0.14285714285714285",
                "conductance", "rational",
                "slices", "none"));
    assertThat(sidecar.isMadeFrom(INPUT, ReadOptions.automatic())).isTrue();
    assertThat(read(RESULT).frame().basis()).isEqualTo(Finding.Basis.RECORDED);
  }

  @Test
  void aSidecarAsAPresetMakesItsResultAgain() throws IOException {
    Settings settings = Presets.read(Released.V1_0_0.file("result.json"));
    TensorField again = new Denoiser(read(INPUT).field(), ONE).run(settings, Progress.NONE).field();
    TensorField stored = read(RESULT).field();
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      assertThat(again.plane(component)).isEqualTo(stored.plane(component));
    }
  }

  @Test
  void aFittedResultKnowsItsImagesAndTable() throws IOException {
    Sidecar sidecar =
        Sidecar.of(Released.V1_0_0.file("study/out/b/dwi_tensor.nii.gz")).orElseThrow();
    Path images = Released.V1_0_0.file("study/in/b/dwi.nii.gz");
    assertThat(sidecar.isMadeFrom(images, ReadOptions.automatic())).isTrue();
  }

  private static TensorImage read(Path file) throws IOException {
    return TensorReader.read(file, ReadOptions.automatic(), ONE, Progress.NONE);
  }
}
