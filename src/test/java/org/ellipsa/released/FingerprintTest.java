package org.ellipsa.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@link Fingerprints} of every method, from tensors and from images. */
class FingerprintTest {
  private static Denoiser sample;

  @BeforeAll
  static void readSample() throws IOException {
    Workers workers = Workers.available();
    ReadOptions options = ReadOptions.automatic();
    sample =
        new Denoiser(
            TensorReader.read(Samples.sample(), options, workers, Progress.NONE).field(), workers);
  }

  @ParameterizedTest
  @CsvSource({
    "guided, , 3762c8edb52350c3",
    "guided, 0.5, 5fd6d2465f38be92",
    "guided, 1.7, 8760f7a9b3395d76",
    "split, , 3d511b575eda4177",
    "affine, , 114e20955e15e0f1",
    "log-euclidean, , d8c31263070b67de",
    "euclidean, , eef8cac4ebc49a5e"
  })
  void resultIsUnchanged(String method, Double strength, String expected) {
    Settings settings = Settings.of(Methods.named(method));
    if (strength != null) {
      settings = settings.with("strength", strength);
    }
    assertThat(Fingerprints.of(sample.run(settings, Progress.NONE).field())).isEqualTo(expected);
  }

  @Test
  void guidedFromImagesIsUnchanged() throws IOException {
    PreparedScan scan =
        Pipeline.open(
            Released.MOVED_SCAN, ReadOptions.automatic(), Workers.available(), Progress.NONE);
    Settings guided = Settings.of(Methods.standard());
    assertThat(Fingerprints.of(scan.denoiser().run(guided, Progress.NONE).field()))
        .isEqualTo("42c7ddcbb6794296");
  }
}
