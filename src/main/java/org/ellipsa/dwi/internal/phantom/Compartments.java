package org.ellipsa.dwi.internal.phantom;

import java.util.Arrays;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.TensorField;

/**
 * What one voxel of the synthetic brain holds, and the signal it gives: the sum over fluid, grey
 * matter and three fibre populations at right angles. One instance serves voxel after voxel.
 */
public final class Compartments {
  // Diffusivities in mm²/s.
  private static final double FLUID = 3.0e-3;
  private static final double GREY = 0.82e-3;
  private static final double AXIAL = 1.8e-3;
  private static final double RADIAL = 0.27e-3;

  // Unweighted signals, relative to white matter's.
  private static final double FLUID_SIGNAL = 2.4;
  private static final double GREY_SIGNAL = 1.3;

  /** The share of grey matter's signal that comes from fibres. */
  private static final double GREY_FIBRES = 0.25;

  private final Anatomy anatomy;
  private final double[] scatter = new double[TensorField.COMPONENTS];
  private final Eigensystem populations = new Eigensystem();
  private double fluid;
  private double grey;
  private double fibres;

  public Compartments(Anatomy anatomy) {
    this.anatomy = anatomy;
  }

  /** Takes stock of a box of the atlas, from samples about 1.2 mm apart. */
  public void measure(Vec3 centre, Vec3 size) {
    fluid = 0;
    grey = 0;
    fibres = 0;
    Arrays.fill(scatter, 0);
    int nx = (int) Math.ceil(size.x() / 1.2);
    int ny = (int) Math.ceil(size.y() / 1.2);
    int nz = (int) Math.ceil(size.z() / 1.2);
    int count = nx * ny * nz;
    for (int i = 0; i < count; i++) {
      Vec3 offset =
          new Vec3(
              size.x() * offset(i % nx, nx),
              size.y() * offset(i / nx % ny, ny),
              size.z() * offset(i / (nx * ny), nz));
      add(centre.plus(offset), 1.0 / count);
    }
    populations.of(scatter[0], scatter[1], scatter[2], scatter[3], scatter[4], scatter[5]);
  }

  /** Writes the voxel's noise-free signal to each image; white matter's is 1 at b = 0. */
  public void writeSignals(double b, Vec3[] directions, float[][] images, int voxel) {
    images[0][voxel] = (float) (fluid + grey + fibres);
    double isotropic = fluid * Math.exp(-b * FLUID) + grey * Math.exp(-b * GREY);
    double incoherent = fibres / 3 - populations.meanDiffusivity();
    for (int i = 0; i < directions.length; i++) {
      double signal = isotropic;
      for (int rank = 0; rank < 3 && fibres > 0; rank++) {
        double cosine =
            directions[i].x() * populations.vector(rank, 0)
                + directions[i].y() * populations.vector(rank, 1)
                + directions[i].z() * populations.vector(rank, 2);
        double diffusivity = RADIAL + (AXIAL - RADIAL) * cosine * cosine;
        signal += (populations.value(rank) + incoherent) * Math.exp(-b * diffusivity);
      }
      images[i + 1][voxel] = (float) signal;
    }
  }

  private static double offset(int sample, int samples) {
    return (sample + 0.5) / samples - 0.5;
  }

  private void add(Vec3 place, double volume) {
    double tissue = volume * anatomy.tissueShare(place, 1.2);
    fluid += FLUID_SIGNAL * (volume - tissue);
    if (tissue > 0) {
      double white = tissue * anatomy.whiteShare(place, 1.2);
      double cortex = GREY_SIGNAL * (tissue - white);
      double fibrous = white + GREY_FIBRES * cortex;
      grey += (1 - GREY_FIBRES) * cortex;
      fibres += fibrous;
      for (int component = 0; component < scatter.length; component++) {
        scatter[component] += fibrous * anatomy.fibres().scatter(component, place);
      }
    }
  }
}
