package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.ellipsa.dwi.internal.phantom.EvenDirections;
import org.ellipsa.io.FileException;
import org.ellipsa.space.Vec3;

/** A series as a scanner writes it, a file for each slice, of a block of parallel fibres. */
public record SyntheticDicom(int number, int directions, String imageType) {
  public static final String NAME = "Quillfeather";
  public static final String ID = "PX90417";

  /** The fibres' direction in the patient's left, posterior and superior. */
  static final double[] FIBRE_LPS = {2 / 3.0, 1 / 3.0, 2 / 3.0};

  /** In mm²/s. */
  public static final double AXIAL = 1.6e-3;

  private static final double RADIAL = 0.4e-3;
  private static final int SIDE = 16;
  private static final int SLICES = 6;
  private static final double B = 1000;

  /** One b = 0 image and some directions; with none, a series that is not of diffusion. */
  public static SyntheticDicom original(int number, int directions) {
    return new SyntheticDicom(number, directions, "ORIGINAL\\PRIMARY\\M_SE\\M\\SE");
  }

  /** Whether dcm2niix is installed. */
  public static boolean canBeConverted() {
    try {
      return Files.exists(Dcm2niix.find(Path.of(".")).program());
    } catch (FileException missing) {
      return false;
    }
  }

  /** Writes the files into a folder, which it returns. */
  public Path write(Path folder) throws IOException {
    Files.createDirectories(folder);
    Vec3[] gradients = EvenDirections.spread(Math.max(6, directions));
    Random random = new Random(number);
    for (int image = 0, instance = 1; image <= directions; image++) {
      Vec3 g = image == 0 ? Vec3.ZERO : gradients[image - 1];
      double[] gradient = {g.x(), g.y(), g.z()};
      for (int slice = 0; slice < SLICES; slice++, instance++) {
        Files.write(
            folder.resolve(NAME + "." + number + "." + instance),
            file(instance, slice, image == 0 ? 0 : B, gradient, random));
      }
    }
    return folder;
  }

  private byte[] file(int instance, int slice, double b, double[] gradient, Random random) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(new byte[128]);
    out.writeBytes("DICM".getBytes(US_ASCII));
    element(out, 0x00020000, "UL", buffer(4).putInt(28));
    text(out, 0x00020010, "UI", "1.2.840.10008.1.2.1");
    text(out, 0x00080008, "CS", imageType);
    text(out, 0x00080018, "UI", "2.25.1" + number + "." + instance);
    text(out, 0x00080020, "DA", "20200101");
    text(out, 0x00080030, "TM", "120000");
    text(out, 0x00080060, "CS", "MR");
    text(out, 0x00080070, "LO", "Philips Medical Systems");
    text(out, 0x0008103E, "LO", "dti " + NAME + " " + ID);
    text(out, 0x00100010, "PN", NAME + "^Test");
    text(out, 0x00100020, "LO", ID);
    text(out, 0x00180050, "DS", "2");
    text(out, 0x00181030, "LO", "dti " + NAME);
    text(out, 0x00181312, "CS", "COL");
    text(out, 0x00185100, "CS", "HFS");
    if (directions > 0) {
      element(out, 0x00189087, "FD", buffer(8).putDouble(b));
      ByteBuffer axes = buffer(24);
      axes.asDoubleBuffer().put(gradient);
      element(out, 0x00189089, "FD", axes);
    }
    text(out, 0x0020000D, "UI", "2.25.2");
    text(out, 0x0020000E, "UI", "2.25.3" + number);
    text(out, 0x00200011, "IS", String.valueOf(number));
    text(out, 0x00200013, "IS", String.valueOf(instance));
    text(out, 0x00200032, "DS", "-15\\-15\\" + 2 * slice);
    text(out, 0x00200037, "DS", "1\\0\\0\\0\\1\\0");
    text(out, 0x00204000, "LT", NAME + " " + ID);
    element(out, 0x00280002, "US", buffer(2).putShort((short) 1));
    element(out, 0x00280010, "US", buffer(2).putShort((short) SIDE));
    element(out, 0x00280011, "US", buffer(2).putShort((short) SIDE));
    text(out, 0x00280030, "DS", "2\\2");
    element(out, 0x00280100, "US", buffer(2).putShort((short) 16));
    element(out, 0x00280101, "US", buffer(2).putShort((short) 16));
    element(out, 0x00280103, "US", buffer(2).putShort((short) 0));
    out.writeBytes(pixels(b, gradient, random));
    return out.toByteArray();
  }

  private static byte[] pixels(double b, double[] gradient, Random random) {
    double along = 0;
    for (int axis = 0; axis < 3; axis++) {
      along += gradient[axis] * FIBRE_LPS[axis];
    }
    double signal = 2000 * Math.exp(-b * (RADIAL + (AXIAL - RADIAL) * along * along));
    int bytes = 2 * SIDE * SIDE;
    ByteBuffer pixels = buffer(12 + bytes).putShort((short) 0x7FE0).putShort((short) 0x0010);
    pixels.put("OW\0\0".getBytes(US_ASCII)).putInt(bytes);
    while (pixels.hasRemaining()) {
      pixels.putShort((short) Math.round(signal + 5 * random.nextGaussian()));
    }
    return bytes(pixels);
  }

  private static void text(ByteArrayOutputStream out, int tag, String type, String value) {
    String even = value.length() % 2 == 0 ? value : value + (type.equals("UI") ? "\0" : " ");
    element(out, tag, type, ByteBuffer.wrap(even.getBytes(US_ASCII)));
  }

  private static void element(ByteArrayOutputStream out, int tag, String type, ByteBuffer value) {
    ByteBuffer head = buffer(8).putShort((short) (tag >> 16)).putShort((short) tag);
    out.writeBytes(bytes(head.put(type.getBytes(US_ASCII)).putShort((short) value.capacity())));
    out.writeBytes(bytes(value));
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.capacity()];
    buffer.get(0, bytes);
    return bytes;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
