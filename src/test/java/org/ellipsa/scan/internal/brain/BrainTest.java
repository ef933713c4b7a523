package org.ellipsa.scan.internal.brain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.scan.internal.brain.SimulatedHead.AIR;
import static org.ellipsa.scan.internal.brain.SimulatedHead.EYE;
import static org.ellipsa.scan.internal.brain.SimulatedHead.FLUID;
import static org.ellipsa.scan.internal.brain.SimulatedHead.GRID;
import static org.ellipsa.scan.internal.brain.SimulatedHead.UP;
import static org.ellipsa.scan.internal.brain.SimulatedHead.head;
import static org.ellipsa.scan.internal.brain.SimulatedHead.level;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.scan.internal.brain.SimulatedHead.Tissue;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

class BrainTest {
  private static final Workers WORKERS = new Workers(2);

  @Test
  void keepsTheBrainAndLeavesScalpAndEyes() {
    assertExtracted(GRID, 1, SimulatedHead::head, 0.99);
  }

  @Test
  void treatsAMouseLikeAPerson() {
    assertExtracted(
        Grid.aligned(48, 60, 40, 0.25, 0.25, 0.25), 1 / 16.0, SimulatedHead::head, 0.99);
  }

  @Test
  void findsTheBrainOfASlabInFineVoxels() {
    Grid slab = Grid.aligned(192, 240, 5, 1, 1, 6);
    assertThat(new WorkingGrid(slab).grid().voxelCount()).isLessThan(slab.voxelCount());
    assertExtracted(slab, 1, SimulatedHead::head, 0.99);
  }

  @Test
  void keepsTheDimCentreOfAManyChannelCoil() {
    assertExtracted(GRID, 1, at -> scaled(head(at), 0.3 + 0.9 * level(at) * level(at), 1), 0.99);
  }

  @Test
  void keepsLargeLesionsThatReachTheSurface() {
    Tissue stroke = new Tissue(1.6, 0.4, 0.35, UP);
    Tissue blood = new Tissue(0.35, 0.7, 0.7, UP);
    for (Tissue lesion : List.of(FLUID, stroke, blood)) {
      assertExtracted(
          GRID,
          1,
          at -> level(at) < 1 && at.minus(new Vec3(50, 0, 0)).length() < 30 ? lesion : head(at),
          0.97);
    }
  }

  @Test
  void leavesAMaskedBrainAsItIs() {
    DiffusionImages images = SimulatedHead.images();
    for (double outer : new double[] {0.6, 1, 1.08}) {
      TensorField masked = images.fit(where(GRID, at -> level(at) < outer), WORKERS, Progress.NONE);
      Brain brain = Brain.find(masked, null, WORKERS);
      assertThat(brain.kind()).isEqualTo(Brain.Kind.ALREADY_MASKED);
      assertThat(brain.mask()).isSameAs(masked.foreground());
    }
  }

  @Test
  void leavesOtherSamplesWhole() {
    Function<Vec3, Tissue> gel = at -> level(at) < 1 ? new Tissue(1, 0.8, 0.8, UP) : AIR;
    Function<Vec3, Tissue> muscle = at -> level(at) < 1 ? new Tissue(1, 1.9, 1.1, UP) : AIR;
    Function<Vec3, Tissue> fixed = at -> scaled(head(at), 1, 0.3);
    // Two lumps that diffuse like brain, as the muscles of a neck may.
    Function<Vec3, Tissue> apart =
        at -> head(at.with(0, Math.abs(at.x()) - 62).times(2.4).with(2, at.z()));
    Function<Vec3, Tissue> cord =
        at -> {
          double off = Math.hypot(at.x(), at.y());
          return off < 20 ? new Tissue(1, 1.8, 0.4, UP) : off < 36 ? FLUID : AIR;
        };
    for (Function<Vec3, Tissue> sample : List.of(gel, muscle, fixed, cord, apart, at -> AIR)) {
      DiffusionImages images = SimulatedHead.scan(GRID, 1, sample);
      TensorField field = fit(images);
      assertThat(Brain.find(field, images, WORKERS).isHead()).isFalse();
      assertThat(Brain.find(field, null, WORKERS).mask()).isSameAs(field.foreground());
    }
  }

  @Test
  void takesAnyGrid() {
    for (int side : new int[] {1, 2, 30}) {
      Grid grid = Grid.aligned(side, 1, 2, 4, 4, 4);
      DiffusionImages images = SimulatedHead.scan(grid, 1, SimulatedHead::head);
      assertThat(Brain.find(fit(images), images, WORKERS).isHead()).isFalse();
      TensorField blank = new TensorField(grid, new float[6][grid.voxelCount()]);
      assertThat(Brain.find(blank, null, WORKERS).mask().count()).isZero();
    }
  }

  @Test
  void dilationIsByAEuclideanBall() {
    Grid grid = Grid.aligned(15, 11, 9, 1, 1.5, 2);
    int centre = grid.index(3, 5, 4);
    BinaryImage ball = BinaryImage.where(grid, voxel -> voxel == centre).dilated(5.2);
    assertThat(Roi.of(Mask.where(grid, ball::contains))).isEqualTo(Roi.ball(grid, centre, 5.2));
  }

  private static void assertExtracted(
      Grid grid, double scale, Function<Vec3, Tissue> sample, double leastKept) {
    DiffusionImages images = SimulatedHead.scan(grid, scale, sample);
    TensorField field = fit(images);
    Roi inner = Roi.of(where(grid, at -> level(at.times(1 / scale)) < 0.95));
    Roi loose = Roi.of(where(grid, at -> level(at.times(1 / scale)) < 1.1));
    for (Brain brain :
        List.of(Brain.find(field, images, WORKERS), Brain.find(field, null, WORKERS))) {
      Roi found = Roi.of(brain.mask());
      assertThat(brain.kind()).isEqualTo(Brain.Kind.EXTRACTED);
      assertThat(inner.within(found).volume() / inner.volume()).isGreaterThan(leastKept);
      assertThat(found.minus(loose).volume() / found.volume()).isLessThan(0.02);
      assertThat(found.containsPoint(scale * EYE.x(), scale * EYE.y(), scale * EYE.z())).isFalse();
    }
  }

  private static Tissue scaled(Tissue tissue, double signal, double diffusion) {
    return new Tissue(
        tissue.signal() * signal,
        tissue.axial() * diffusion,
        tissue.radial() * diffusion,
        tissue.direction());
  }

  private static TensorField fit(DiffusionImages images) {
    return images.fit(Mask.where(images.grid(), voxel -> true), WORKERS, Progress.NONE);
  }

  private static Mask where(Grid grid, Predicate<Vec3> test) {
    VoxelSpace space = VoxelSpace.of(grid);
    return Mask.where(grid, voxel -> test.test(space.centreOf(voxel)));
  }
}
