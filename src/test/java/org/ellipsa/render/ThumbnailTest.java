package org.ellipsa.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // it is released, and so still has to work
class ThumbnailTest {
  @Test
  void showsTheTissueAloneWithItsRightOnTheLeftAndItsFrontUp() throws IOException {
    Grid grid = Grid.aligned(7, 6, 1, 1, 3, 2);
    TensorField field =
        Fields.of(
            grid,
            voxel -> {
              if (voxel == grid.index(4, 3, 0)) {
                return Fields.fibre(1, 0, 0);
              }
              return voxel == grid.index(1, 2, 0) ? Fields.fibre(0, 1, 0) : Fields.EMPTY;
            });

    Thumbnail thumbnail = new Thumbnail(field, field, Background.COLOUR_FA);

    BufferedImage image = ImageIO.read(new ByteArrayInputStream(thumbnail.png()));
    assertThat(image.getWidth()).isEqualTo(4);
    assertThat(image.getHeight()).isEqualTo(2);
    assertThat(thumbnail.aspect()).isCloseTo(4 / 6.0, within(1e-9));
    assertThat(Picture.red(image.getRGB(0, 0))).isGreaterThan(200);
    assertThat(Picture.green(image.getRGB(3, 1))).isGreaterThan(200);
  }
}
