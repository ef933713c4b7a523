package org.ellipsa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.internal.OrderStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealScansTest {
  @TempDir Path folder;

  private static TensorImage read(String name) throws FileException {
    return Fixtures.read(TestData.path(name));
  }

  private static double medianDegrees(TensorField field, TensorField reference) {
    Eigensystem a = new Eigensystem();
    Eigensystem b = new Eigensystem();
    float[] angles = new float[reference.foreground().count()];
    int count = 0;
    for (int voxel : reference.foreground().voxels()) {
      if (b.of(reference, voxel).fractionalAnisotropy() > 0.4) {
        angles[count++] = (float) a.of(field, voxel).degreesTo(b);
      }
    }
    return OrderStatistics.median(Arrays.copyOf(angles, count));
  }

  @Test
  void everyFormOfOneBlockReadsAlikeOrIsRefused() throws IOException {
    TensorField expected = read("inputs/expected.nii.gz").field();
    for (String line : Files.readAllLines(TestData.path("inputs/expected.tsv"))) {
      String[] columns = line.split("\t", -1);
      if (columns[1].equals("same")) {
        Fixtures.assertSame(read("inputs/" + columns[0]).fieldOn(expected.grid()), expected, 2e-6);
      } else {
        assertThatThrownBy(() -> read("inputs/" + columns[0])).isInstanceOf(FileException.class);
      }
    }
  }

  /** Each tool made its own fit; FSL's is not weighted, and ANTs' tensors are FSL's. */
  @ParameterizedTest
  @CsvSource({
    "fsl_tensor,2.5",
    "ants_tensor,2.5",
    "dipy_tensor,1",
    "unmasked_tensor,0.1",
    "dwi,0.5"
  })
  void allToolsGiveMrtrixsDirections(String name, double degrees) throws FileException {
    TensorField mrtrix = read("real/prisma/mrtrix_tensor.nii.gz").field();
    TensorImage image = read("real/prisma/" + name + ".nii.gz");
    assertThat(image.warnings()).isEmpty();
    assertThat(medianDegrees(image.field(), mrtrix)).isLessThan(degrees);
    int brain = mrtrix.foreground().count();
    assertThat(image.field().within(mrtrix.foreground()).foreground().count())
        .isGreaterThan(brain * 98 / 100);
    assertThat(image.field().foreground().count()).isLessThan(brain * 3 / 2);
  }

  @ParameterizedTest
  @CsvSource({
    "brain/brain_tensor.nii.gz,true",
    "nrrd/itk_tensor.nrrd,true",
    "spine/dmri.nii.gz,false",
    "water/dwi.nii.gz,false"
  })
  void keepsARightHeaderAndSaysWhetherTheFibresConfirmIt(String name, boolean confirmed)
      throws FileException {
    TensorImage image = read("real/" + name);
    assertThat(image.convention()).isIn(Target.FSL.convention(), Target.NRRD.convention());
    assertThat(image.frame().confirmed()).isEqualTo(confirmed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"canon", "philips-32", "thick-slices", "uih", "xa30"})
  void aScannersOwnTableRaisesNoAlarm(String name) throws FileException {
    TensorImage image = read("scans/" + name + "/dwi.nii.gz");
    assertThat(image.warnings()).isEmpty();
    assertThat(image.notices()).noneMatch(notice -> notice.contains("left out"));
  }

  @ParameterizedTest
  @EnumSource(Flip.class)
  void findsAFlipInTheNoisiestBrain(Flip flip) throws FileException {
    Convention truth = new Convention(Order.DIAGONAL, Frame.FSL, Swap.NONE, flip, Unit.UM2_PER_S);
    TensorField field = read("accuracy/simulated-6/noisy.nii.gz").field();
    assertThat(Forms.degreesOff(Forms.read(field, truth, Target.FSL), truth)).isLessThan(0.1);
  }

  /** FSL counts negative eigenvalues in FA, and a sphere has no mode or direction. */
  @Test
  void mapsAgreeWithFsls() throws FileException {
    TensorImage image = read("real/prisma/fsl_tensor.nii.gz");
    MapWriter.write(
        image.field(), image, folder.resolve("m"), false, Fixtures.WORKERS, Progress.NONE);
    Map<String, Double> tolerances = Map.of("FA", 1e-5, "MD", 1e-8, "MO", 1e-3, "V1", 1e-3);
    Eigensystem tensor = new Eigensystem();
    for (Map.Entry<String, Double> map : tolerances.entrySet()) {
      float[][] ours =
          ImageFiles.read(folder.resolve("m_" + map.getKey() + ".nii.gz"), Progress.NONE)
              .samples()
              .volumes();
      float[][] theirs =
          ImageFiles.read(
                  TestData.path("real/prisma/fsl_" + map.getKey() + ".nii.gz"), Progress.NONE)
              .samples()
              .volumes();
      double worst = 0;
      for (int voxel : image.field().foreground().voxels()) {
        double apart = 0;
        double opposed = 0;
        for (int i = 0; i < ours.length; i++) {
          apart += Math.abs(ours[i][voxel] - theirs[i][voxel]);
          opposed += Math.abs(ours[i][voxel] + theirs[i][voxel]);
        }
        if (tensor.of(image.field(), voxel).value(2) > 0 && tensor.fractionalAnisotropy() > 1e-3) {
          worst = Math.max(worst, ours.length == 3 ? Math.min(apart, opposed) : apart);
        }
      }
      assertThat(worst).as(map.getKey()).isLessThan(map.getValue());
    }
  }
}
