package org.ellipsa.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every bit of every method's result on the sample. It shows that a change was only a
 * rearrangement, not that a result is right. A fingerprint that changes on purpose needs a line in
 * the changelog.
 */
class FingerprintTest {
  private static Denoiser sample;

  @BeforeAll
  static void readSample() throws IOException {
    Workers workers = Workers.available();
    ReadOptions options = ReadOptions.automatic();
    sample =
        new Denoiser(
            TensorReader.read(Installation.sample(), options, workers, Progress.NONE).field(),
            workers);
  }

  @ParameterizedTest
  @CsvSource({
    "guided, , f4a42b5509d66711",
    "guided, 0.5, d68f04f2d5362b2c",
    "guided, 1.7, 9f7c038c46cf4265",
    "split, , 3d511b575eda4177",
    "affine, , 114e20955e15e0f1",
    "log-euclidean, , d8c31263070b67de",
    "euclidean, , eef8cac4ebc49a5e"
  })
  void resultIsUnchanged(String method, Double strength, String expected)
      throws NoSuchAlgorithmException {
    Settings settings = Settings.of(Methods.named(method));
    if (strength != null) {
      settings = settings.with("strength", strength);
    }
    assertThat(fingerprint(sample.run(settings, Progress.NONE).field())).isEqualTo(expected);
  }

  private static String fingerprint(TensorField field) throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * field.grid().voxelCount());
      bytes.asFloatBuffer().put(field.plane(component));
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
