package org.ellipsa.viewer.internal.controls;

import java.nio.IntBuffer;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.jspecify.annotations.Nullable;

/** Shows pixels drawn elsewhere, each on one pixel of the screen. */
public class PixelView extends ImageView {
  private @Nullable PixelBuffer<IntBuffer> buffer;

  public PixelView() {
    setSmooth(false);
  }

  /**
   * Copies premultiplied ARGB pixels.
   *
   * @param scale the screen's pixels per layout unit
   */
  public void show(int[] argb, int width, int height, double scale) {
    PixelBuffer<IntBuffer> target = buffer;
    if (target == null || target.getWidth() != width || target.getHeight() != height) {
      target =
          new PixelBuffer<>(
              width,
              height,
              IntBuffer.allocate(width * height),
              PixelFormat.getIntArgbPreInstance());
      buffer = target;
      setImage(new WritableImage(target));
    }
    target.updateBuffer(
        pixels -> {
          pixels.getBuffer().put(0, argb, 0, width * height);
          return null;
        });
    setFitWidth(width / scale);
    setFitHeight(height / scale);
  }

  public void clear() {
    buffer = null;
    setImage(null);
  }
}
