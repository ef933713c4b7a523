package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.cli.Run.ellipsa;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.scan.internal.brain.SimulatedHead;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.viewer.Scans;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaskCommandTest {
  @TempDir static Path folder;
  private static Path head;

  @BeforeAll
  static void scanAHead() throws IOException {
    head = write(SimulatedHead.images(), folder.resolve("head.nii"));
  }

  static Path write(DiffusionImages scan, Path file) throws IOException {
    float[][] images =
        IntStream.range(0, scan.count()).mapToObj(scan::image).toArray(float[][]::new);
    ImageWriter.writeDiffusion(scan.grid(), images, scan.table(), file, false, new Workers(1));
    return file;
  }

  @Test
  void theMaskIsOneInTheBrainAndZeroInTheScalp() throws IOException {
    Path out = folder.resolve("brain.nii.gz");

    assertThat(ellipsa("mask", head, out).err()).contains(" ml.");

    ScalarImage mask = ScalarFile.read(out, "a mask", Progress.NONE).image();
    for (int voxel = 0; voxel < SimulatedHead.GRID.voxelCount(); voxel++) {
      double level = SimulatedHead.level(mask.space().centreOf(voxel));
      if ((level < 0.95 || level > 1.15) && mask.value(voxel) != (level < 1 ? 1 : 0)) {
        throw new AssertionError("Voxel " + voxel + " at level " + level + " is wrong.");
      }
    }
    assertThat(ellipsa("mask", head, out).status()).isOne();
    assertThat(ellipsa("mask", head, head, "--force").err()).contains("never replaced");
  }

  @Test
  void whatIsNoHeadKeepsAllOfItsTissue() throws IOException {
    Grid grid = Grid.aligned(20, 20, 20, 2, 2, 2);
    Path muscle =
        Scans.write(FibreFields.along(grid, at -> new Vec3(0, 0, 1)), folder.resolve("muscle.nii"));

    assertThat(ellipsa("mask", muscle, folder.resolve("whole.nii")).err())
        .contains("left whole", "8,000 voxels");
  }

  @Test
  void seedsLieInTheBrainUnlessAllTissueIsAskedFor() throws IOException {
    assertThat(inScalp("brain.tck", "--threads=1")).isZero();
    assertThat(inScalp("all.tck", "--all-tissue")).isGreaterThan(20);
  }

  private static long inScalp(String name, String flag) throws IOException {
    Path out = folder.resolve(name);
    ellipsa(
        "track", head, out, "--seeds=500", "--min-length=0", "--min-fa=0", "--no-auto-mask", flag);
    return StreamlineFile.read(out).stream()
        .filter(
            line ->
                IntStream.range(0, line.size())
                    .allMatch(i -> SimulatedHead.level(FibreFields.point(line, i)) > 1.08))
        .count();
  }
}
