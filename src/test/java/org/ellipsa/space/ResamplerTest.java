package org.ellipsa.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.space.Tensors.OBLIQUE;
import static org.ellipsa.space.Tensors.rotation;

import java.util.List;
import java.util.Random;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResamplerTest {
  private static final double[] CIGAR = {1.7, 0.4, 0.3};
  private static final Workers WORKERS = new Workers(2);

  /** Left-handed, and well inside {@link Tensors#OBLIQUE} however it is turned. */
  private static final Grid SMALL = Tensors.reversed(Grid.aligned(4, 3, 3, 1.5, 2, 2));

  private static final Affine MOTION =
      Affine.rigid(new double[] {0.2, 0.6, -0.4}, new double[] {1, -0.5, 0.7});

  private final Random random = new Random(4);

  @ParameterizedTest
  @EnumSource
  void anotherVoxelOrderChangesNoTensorNotEvenAnImpossibleOne(TensorMean method) {
    TensorField field =
        Tensors.field(OBLIQUE, place -> Tensors.of(Tensors.axes(random, 1), 1.5, 0.5, -0.1));
    TensorField flipped = resampled(field, Tensors.reversed(OBLIQUE), Affine.IDENTITY, method);
    for (int voxel = 0; voxel < OBLIQUE.voxelCount(); voxel++) {
      int mirror = voxel + OBLIQUE.size(0) - 1 - 2 * OBLIQUE.coordinate(voxel, 0);
      assertThat(Tensors.at(flipped, mirror))
          .containsExactly(Tensors.at(field, voxel), within(1e-7));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPlaceBetweenTwoVoxelsGetsTheirWeightedMean(TensorMean method) {
    TensorField field =
        Tensors.field(
            OBLIQUE, place -> Tensors.of(Tensors.axes(random, 1), Tensors.eigenvalues(random)));
    Vec3 step = Vec3.of(Affine.toScanner(OBLIQUE).column(1)).times(0.25);
    Affine shift = Affine.shift(new double[] {step.x(), step.y(), step.z()});
    int voxel = OBLIQUE.index(4, 3, 2);
    List<double[]> ends =
        List.of(Tensors.at(field, voxel), Tensors.at(field, OBLIQUE.index(4, 4, 2)));
    assertThat(Tensors.at(resampled(field, OBLIQUE, shift, method), voxel))
        .containsExactly(method.of(ends, 0.75, 0.25), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void tensorsTurnWithTheAnatomy(TensorMean method) {
    // The moving head is the fixed one after the motion, fibres and all.
    Affine axes = rotation(0.5, 0.1, 0.9);
    TensorField moving = Tensors.field(OBLIQUE, place -> Tensors.of(MOTION.after(axes), CIGAR));
    TensorField back = resampled(moving, SMALL, MOTION, method);
    assertThat(back.foreground().count()).isEqualTo(SMALL.voxelCount());
    assertThat(Tensors.at(back, 5)).containsExactly(Tensors.of(axes, CIGAR), within(1e-6));
  }

  @Test
  void aShearTurnsAFibreAsItTurnsALineAndKeepsItsEigenvalues() {
    // In the result y grows by x, so a fibre along x comes to lie at 45 degrees.
    Affine shear = Affine.shear(new double[] {0, -1, 0}, new double[] {1, 0, 0});
    TensorField along = Tensors.field(OBLIQUE, place -> Tensors.of(Affine.IDENTITY, CIGAR));
    assertThat(Tensors.at(resampled(along, SMALL, shear, TensorMean.SPLIT), 5))
        .containsExactly(Tensors.of(rotation(0, 0, Math.PI / 4), CIGAR), within(1e-6));
  }

  @Test
  void backgroundNeitherDilutesTheEdgeNorFills() {
    Grid row = Grid.aligned(4, 1, 1, 2, 2, 2);
    double[] tensor = Tensors.of(Affine.IDENTITY, CIGAR);
    TensorField half = Tensors.field(row, place -> place.x() < 0 ? tensor : new double[6]);
    TensorField fine =
        resampled(half, Grid.aligned(12, 1, 1, 1, 1, 1), Affine.IDENTITY, TensorMean.EUCLIDEAN);
    assertThat(fine.foreground().voxels()).containsExactly(2, 3, 4, 5);
    assertThat(Tensors.at(fine, 5)).containsExactly(tensor, within(1e-6));
  }

  @Test
  void aLinearImageIsInterpolatedExactlyAndLabelsStayWhole() {
    Vec3 slope = new Vec3(3, -2, 5);
    float[] ramp = new float[OBLIQUE.voxelCount()];
    float[] labels = new float[ramp.length];
    for (int voxel = 0; voxel < ramp.length; voxel++) {
      ramp[voxel] = (float) VoxelSpace.of(OBLIQUE).centreOf(voxel).dot(slope);
      labels[voxel] = voxel;
    }
    Resampler resampler = new Resampler(SMALL, MOTION, WORKERS);
    ScalarImage linear = resampler.linear(new ScalarImage(OBLIQUE, ramp));
    ScalarImage nearest = resampler.nearest(new ScalarImage(OBLIQUE, labels));
    for (int voxel = 0; voxel < SMALL.voxelCount(); voxel++) {
      Vec3 place = MOTION.apply(VoxelSpace.of(SMALL).centreOf(voxel));
      assertThat((double) linear.value(voxel)).isCloseTo(place.dot(slope), within(1e-4));
      double[] indices = OBLIQUE.toVoxel(place.x(), place.y(), place.z());
      for (int axis = 0; axis < 3; axis++) {
        assertThat((double) OBLIQUE.coordinate((int) nearest.value(voxel), axis))
            .isCloseTo(indices[axis], within(0.501));
      }
    }
  }

  private static TensorField resampled(
      TensorField field, Grid target, Affine transform, TensorMean method) {
    return new Resampler(target, transform, WORKERS).tensors(field, method, Progress.NONE);
  }
}
