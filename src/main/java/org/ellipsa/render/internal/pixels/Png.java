package org.ellipsa.render.internal.pixels;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures as PNG files, marked as 300 dots per inch, which journals ask for. */
public final class Png {
  private static final String DOTS_PER_METRE = "11811";

  private Png() {}

  /** A whole canvas, which must be opaque. */
  public static byte[] encode(Canvas canvas) {
    BufferedImage image =
        new BufferedImage(canvas.width, canvas.bottom, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, canvas.width, canvas.bottom, canvas.pixels);
    return encode(image);
  }

  public static byte[] encode(BufferedImage image) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
      resolution.setAttribute("pixelsPerUnitXAxis", DOTS_PER_METRE);
      resolution.setAttribute("pixelsPerUnitYAxis", DOTS_PER_METRE);
      resolution.setAttribute("unitSpecifier", "meter");
      IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
      root.appendChild(resolution);
      metadata.mergeTree(root.getNodeName(), root);
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
