package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guided filter, untuned, against rivals that were tuned with the truth in hand. */
class GuidedAccuracyTest {
  @ParameterizedTest
  @ValueSource(strings = {"simulated-6", "simulated-12", "simulated-30", "real-8", "real-20"})
  void beatsEveryRecordedRivalOnRealAnatomy(String name) throws IOException {
    String folder = "accuracy/" + name;
    FilterResult result = Scenes.guided(read(folder + "/noisy.nii.gz"));
    Errors errors = Errors.of(result.field(), read(folder + "/truth.nii.gz"));
    JsonObject rivals =
        JsonParser.parseString(Files.readString(TestData.path(folder + "/rivals.json")))
            .getAsJsonObject();
    for (String rival : rivals.keySet()) {
      JsonObject scores = rivals.getAsJsonObject(rival);
      assertThat(errors.faRmse()).as(rival).isLessThan(scores.get("faRmse").getAsDouble());
      assertThat(errors.angleDegrees())
          .as(rival)
          .isLessThan(scores.get("angleDegrees").getAsDouble());
    }
    double allowed = rivals.getAsJsonObject("prototype").get("faBiasWhite").getAsDouble();
    assertThat(Math.abs(errors.faBiasWhite())).isLessThan(Math.abs(allowed));
    // The real cases are clean scans at 3 mm, in which the filter may hold back.
    assertThat(result.notices())
        .allMatch(notice -> name.startsWith("real") && notice.contains("held back"));
  }

  @ParameterizedTest
  @CsvSource({"4, 4, 10, 1000, 6", "4, 4, 40, 1000, 20", "4, 4, 20, 2500, 20", "3, 7, 20, 700, 12"})
  void beatsTunedDiffusionOnThePhantom(
      double width, double thickness, double snr, double bValue, int directions) {
    Phantom brain =
        Scenes.scan(new Acquisition(width, width, thickness, snr, bValue, directions, 7, false));
    Denoiser denoiser = new Denoiser(brain.noisy(), Workers.available());
    Errors guided = errors(denoiser, "guided", brain);
    for (String method : new String[] {"euclidean", "log-euclidean"}) {
      for (int steps : new int[] {1, 2, 4}) {
        for (double kappa : new double[] {0.5, 1, 2}) {
          String words =
              method + " iterations=" + steps + " kappa=" + kappa * denoiser.noise().relative();
          Errors rival = errors(denoiser, words, brain);
          assertThat(guided.faRmse()).as(words).isLessThan(rival.faRmse());
          assertThat(guided.angleDegrees()).as(words).isLessThan(rival.angleDegrees());
        }
      }
    }
  }

  /** The twin of the test on real anatomy, for a clone without the scans. */
  @ParameterizedTest
  @CsvSource({"12, 15", "30, 20"})
  void beatsEveryOtherMethodOnThePhantomFromImagesAndFromTensors(int directions, double snr) {
    Phantom brain = Scenes.scan(new Acquisition(4, 4, 4, snr, 1000, directions, 3, false));
    TensorField fit = brain.noisy();
    for (Denoiser denoiser :
        List.of(
            new Denoiser(fit, Workers.available()),
            new Denoiser(fit, ResidualNoise.of(Scenes.images(brain), fit), Workers.available()))) {
      Errors guided = errors(denoiser, "guided", brain);
      for (String rival : List.of("split", "affine", "affine iterations=0")) {
        Errors other = errors(denoiser, rival, brain);
        assertThat(guided.faRmse()).as(rival).isLessThan(other.faRmse());
        assertThat(guided.angleDegrees()).as(rival).isLessThan(other.angleDegrees());
      }
      assertThat(guided.faBiasWhite()).isBetween(-0.06, 0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsLesionsInThePhantom(boolean fromImages) {
    Phantom brain = Scenes.brain();
    Lesions lesions = Lesions.in(brain);
    UnaryOperator<TensorField> guided =
        field ->
            (fromImages
                    ? new Denoiser(
                        field,
                        ResidualNoise.of(Scenes.images(brain), brain.noisy()),
                        Workers.available())
                    : new Denoiser(field, Workers.available()))
                .run(Fields.settings("guided"), Progress.NONE)
                .field();
    assertThat(lesions.retention(guided)).isGreaterThan(0.8 * lesions.retention(field -> field));
  }

  @Test
  void keepsLesionsInARealBrain() throws IOException {
    Lesions lesions = Lesions.read(TestData.path("accuracy/lesions"));
    assertThat(lesions.retention(field -> field)).isBetween(0.925, 0.935);
    assertThat(lesions.retention(field -> Scenes.guided(field).field())).isGreaterThan(0.88);
  }

  @Test
  void findsNoStructureInWater() throws IOException {
    TensorField water = read("real/water/dwi.nii.gz");
    TensorField result = Scenes.guided(water).field();
    assertThat(Scenes.meanFa(result, voxel -> true))
        .isLessThan(Scenes.meanFa(water, voxel -> true) / 2);
    // Structure would show as anisotropy that neighbours share, and so outlast heavy smoothing.
    String blur = "euclidean iterations=8 kappa=1000";
    assertThat(Scenes.meanFa(Fields.filter(result, blur), voxel -> true))
        .isLessThan(Scenes.meanFa(Fields.filter(water, blur), voxel -> true));
  }

  private static Errors errors(Denoiser denoiser, String settings, Phantom brain) {
    return Errors.of(denoiser.run(Fields.settings(settings), Progress.NONE).field(), brain.truth());
  }

  private static TensorField read(String file) throws IOException {
    return Lesions.tensors(TestData.path(file));
  }
}
