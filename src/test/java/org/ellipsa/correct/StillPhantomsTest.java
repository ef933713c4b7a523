package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.correct.MovingHead.vector;

import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a tensor explains is no artefact, however little it looks like a brain. */
class StillPhantomsTest {
  private static final Grid GRID = Grid.aligned(24, 26, 20, 2, 2, 2);

  enum Shape {
    /** A bundle that winds through the slices, in air. */
    COIL,
    /** The same in a box of fluid, so that b = 0 is blank. */
    HELIX,
    /** A cylinder whose fibres turn from slice to slice. */
    LAYERS,
    /** A ball with a stroke that fills some slices, and a cavity. */
    LESIONS
  }

  @ParameterizedTest
  @CsvSource({
    "COIL, 7, 1000, 8",
    "COIL, 13, 1000, 8",
    "COIL, 31, 3000, 8",
    "HELIX, 7, 1000, 0",
    "HELIX, 13, 1000, 0",
    "HELIX, 13, 2500, 25",
    "LAYERS, 7, 1000, 8",
    "LAYERS, 10, 1000, 0",
    "LAYERS, 31, 1000, 8",
    "LAYERS, 21, 3000, 25",
    "LESIONS, 7, 1000, 8",
    "LESIONS, 21, 2000, 25"
  })
  void staysAsItIs(Shape shape, int images, double b, double noise) {
    DiffusionImages scan = scan(shape, MovingHead.table(images, b), noise);
    CorrectionReport report = Scans.correct(scan).report();
    assertThat(report.applied()).as("%s", report.findings()).isEmpty();
    assertThat(Scans.codes(report.findings())).doesNotContain("marked-motion", "excessive-motion");
    assertThat(Corrector.screen(scan, Scans.WORKERS)).isEmpty();
  }

  private static DiffusionImages scan(Shape shape, GradientTable table, double noise) {
    Random random = new Random(5);
    float[][] images = new float[table.size()][GRID.voxelCount()];
    for (int image = 0; image < images.length; image++) {
      double[] g = table.direction(image);
      for (int v = 0; v < GRID.voxelCount(); v++) {
        double x = GRID.coordinate(v, 0) - 11.6;
        double y = GRID.coordinate(v, 1) - 12.3;
        double signal = signal(shape, x, y, GRID.coordinate(v, 2), table.bValue(image) / 1000, g);
        images[image][v] =
            (float)
                Math.hypot(
                    1000 * signal + noise * random.nextGaussian(), noise * random.nextGaussian());
      }
    }
    return new DiffusionImages(GRID, images, table);
  }

  private static double signal(Shape shape, double x, double y, double z, double b, double[] g) {
    double turn = 0.65 * z;
    boolean inCoil = Math.hypot(x - 7 * Math.cos(turn), y - 7 * Math.sin(turn)) < 4;
    double coil = fibre(vector(-Math.sin(turn), Math.cos(turn), 0.25), b, g);
    return switch (shape) {
      case COIL -> inCoil ? coil : 0;
      case HELIX -> inCoil ? coil : Math.exp(-2 * b);
      case LAYERS ->
          Math.hypot(x, y) < 10
              ? fibre(vector(Math.cos(0.22 * z), Math.sin(0.22 * z), 0), b, g)
              : 0;
      case LESIONS -> {
        if (x * x + y * y + 1.4 * (z - 9.5) * (z - 9.5) > 115) {
          yield 0;
        }
        if (Math.abs(z - 6.5) < 1 && x < 5) {
          yield 1.5 * Math.exp(-0.35 * b);
        }
        yield Math.abs(z - 13) < 1.5 && y > -5
            ? 2.5 * Math.exp(-3 * b)
            : fibre(vector(y, -x, 2), b, g);
      }
    };
  }

  private static double fibre(double[] along, double b, double[] g) {
    double cosine = Affine.dot(along, g) / Affine.length(along);
    return Math.exp(-b * (0.3 + 1.4 * cosine * cosine));
  }
}
