package org.ellipsa.io.internal.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
  static final int SLICES = 6;
  private static final double B = 1000;
  private static final String AXIAL_PLANE = "1\\0\\0\\0\\1\\0";
  private static final Map<Integer, Vec3[]> SCHEMES = new ConcurrentHashMap<>();

  private static final String PAR_HEAD =
      """
      # === DATA DESCRIPTION FILE ===
      # CLINICAL TRYOUT             Research image export tool     V4.2
      .    Patient name                       :   %s
      .    Protocol name                      :   dti %s
      .    Acquisition nr                     :   %s
      .    Max. number of slices/locations    :   %s
      .    Max. number of echoes              :   1
      .    Max. number of cardiac phases      :   1
      .    Max. number of mixes               :   1
      .    Max. number of dynamics            :   1
      .    Patient position                   :   Head First Supine
      .    Repetition time [ms]               :   5000
      .    FOV (ap,fh,rl) [mm]                :   32  12  32
      .    Angulation midslice(ap,fh,rl)[degr]:   0  0  0
      .    Off Centre midslice(ap,fh,rl) [mm] :   0  0  0
      .    Max. number of diffusion values    :   2
      .    Max. number of gradient orients    :   %s
      #  sl ec  dyn ph ty    idx pix scan%% rec size
      """;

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
    return write(folder, ID);
  }

  /** The same for the patient of another ID. */
  public Path write(Path folder, String patient) throws IOException {
    Files.createDirectories(folder);
    int instance = 1;
    for (DicomWriter slice : slices()) {
      slice.set(Tag.PATIENT_ID, patient);
      Files.write(folder.resolve(NAME + "." + number + "." + instance++), slice.bytes());
    }
    return folder;
  }

  /** The radial diffusivity of a slice in mm²/s, by which it can be told from the others. */
  static double radial(int slice) {
    return RADIAL * (1 + 0.15 * (slice - 3));
  }

  /** Classic files, image by image. */
  List<DicomWriter> slices() {
    Random random = new Random(number);
    List<DicomWriter> files = new ArrayList<>();
    for (int image = 0; image <= directions; image++) {
      for (int slice = 0; slice < SLICES; slice++) {
        DicomWriter file = header(files.size() + 1, SIDE).set(Tag.POSITION, position(slice));
        files.add(encoded(file, image).pixels(pixels(image, slice, random)));
      }
    }
    return files;
  }

  /** Siemens's mosaics: a file for each image, with its slices as tiles. */
  List<DicomWriter> mosaics() {
    Random random = new Random(number);
    List<DicomWriter> files = new ArrayList<>();
    int across = 3;
    for (int image = 0; image <= directions; image++) {
      short[] mosaic = new short[across * across * SIDE * SIDE];
      for (int slice = 0; slice < SLICES; slice++) {
        short[] tile = pixels(image, slice, random);
        for (int row = 0; row < SIDE; row++) {
          int start = ((slice / across * SIDE + row) * across + slice % across) * SIDE;
          System.arraycopy(tile, row * SIDE, mosaic, start, SIDE);
        }
      }
      DicomWriter file =
          header(image + 1, across * SIDE)
              .set(Tag.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\DIFFUSION\\MOSAIC")
              .set(Tag.MANUFACTURER, "SIEMENS")
              .set(Tag.SIEMENS_SLICES_IN_MOSAIC, SLICES)
              .set(Tag.SIEMENS_B_VALUE, image == 0 ? 0 : (int) B)
              .set(Tag.SIEMENS_GRADIENT, gradient(image))
              .set(Tag.SIEMENS_DIRECTIONS, "sDiffusion.lDiffDirections = " + directions)
              .set(Tag.POSITION, "-31\\-31\\0");
      files.add(file.pixels(mosaic));
    }
    return files;
  }

  /** An enhanced file of the frames that are kept, which are counted image by image from 0. */
  DicomWriter enhanced(int instance, IntPredicate kept) {
    Random random = new Random(number + instance);
    List<DicomWriter> groups = new ArrayList<>();
    ShortBuffer pixels = ShortBuffer.allocate((directions + 1) * SLICES * SIDE * SIDE);
    for (int frame : IntStream.range(0, (directions + 1) * SLICES).filter(kept).toArray()) {
      int image = frame / SLICES;
      int slice = frame % SLICES;
      DicomWriter direction = new DicomWriter().set(Tag.GRADIENT_ORIENTATION, gradient(image));
      DicomWriter diffusion =
          new DicomWriter()
              .set(0x0018_9075, "CS", image == 0 ? "NONE" : "DIRECTIONAL")
              .items(Tag.GRADIENT_DIRECTION_SEQUENCE.number, List.of(direction))
              .set(Tag.B_VALUE, image == 0 ? 0 : B);
      DicomWriter content =
          new DicomWriter()
              .set(0x0020_9056, "SH", 1)
              .set(0x0020_9057, "UL", slice + 1)
              .set(0x0020_9128, "UL", image + 1)
              .set(0x0020_9157, "UL", "1\\" + (slice + 1) + "\\" + (image + 1));
      DicomWriter place = new DicomWriter().set(Tag.POSITION, position(slice));
      groups.add(
          new DicomWriter()
              .items(Tag.DIFFUSION_SEQUENCE.number, List.of(diffusion))
              .items(0x0020_9111, List.of(content))
              .items(Tag.POSITION_SEQUENCE.number, List.of(place))
              .items(
                  Tag.ORIENTATION_SEQUENCE.number,
                  List.of(new DicomWriter().set(Tag.ORIENTATION, AXIAL_PLANE))));
      pixels.put(pixels(image, slice, random));
    }
    return header(instance, SIDE)
        .set(0x0008_0016, "UI", "1.2.840.10008.5.1.4.1.1.4.1")
        .set(Tag.MANUFACTURER, groups.size() > SLICES ? "Philips" : "SIEMENS")
        .set(Tag.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\DIFFUSION\\NONE")
        .set(Tag.ACQUISITION_NUMBER, instance)
        .without(Tag.ORIENTATION)
        .set(Tag.NUMBER_OF_FRAMES, groups.size())
        .items(Tag.PER_FRAME_GROUPS.number, groups)
        .pixels(Arrays.copyOf(pixels.array(), pixels.position()));
  }

  /** Philips's PAR file, whose REC file it writes beside it. */
  public Path writeParRec(Path folder, IntPredicate kept) throws IOException {
    StringBuilder par =
        new StringBuilder(PAR_HEAD.formatted(NAME, NAME, number, SLICES, directions + 1));
    ByteBuffer rec = ByteBuffer.allocate(2 * (directions + 1) * SLICES * SIDE * SIDE);
    ShortBuffer pixels = rec.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    Random random = new Random(number);
    for (int frame : IntStream.range(0, (directions + 1) * SLICES).filter(kept).toArray()) {
      int image = frame / SLICES;
      int slice = frame % SLICES;
      Vec3 g = vector(image);
      par.append(
          String.format(
              Locale.ROOT,
              "%d 1 1 1 0 1 %d 16 100 %d %d 0 1 1 0 0 0 0 0 0 %d 0 2 0 0 1 0 2 2 2 90 0 0 %.0f 1 90"
                  + " 0 0 0 1 0 %d %d 0 0 %.3f %.3f %.3f 1\r\n",
              slice + 1,
              pixels.position() / (SIDE * SIDE),
              SIDE,
              SIDE,
              2 * slice - 5,
              image == 0 ? 0 : B,
              image == 0 ? 1 : 2,
              image == 0 ? directions + 1 : image,
              g.y(),
              g.z(),
              g.x()));
      pixels.put(pixels(image, slice, random));
    }
    Files.createDirectories(folder);
    Files.write(folder.resolve("scan.REC"), Arrays.copyOf(rec.array(), 2 * pixels.position()));
    return Files.writeString(
        folder.resolve("scan.PAR"), par + "\r\n# === END OF DATA DESCRIPTION FILE ===\r\n");
  }

  private DicomWriter header(int instance, int side) {
    return new DicomWriter()
        .set(Tag.IMAGE_TYPE, imageType)
        .set(Tag.SOP_INSTANCE_UID, "2.25.1" + number + "." + instance)
        .set(0x0008_0020, "DA", "20200101")
        .set(0x0008_0030, "TM", "120000")
        .set(Tag.MODALITY, "MR")
        .set(Tag.MANUFACTURER, "Philips Medical Systems")
        .set(Tag.SERIES_DESCRIPTION, "dti " + NAME + " " + ID)
        .set(Tag.PATIENT_NAME, NAME + "^Test")
        .set(Tag.PATIENT_ID, ID)
        .set(Tag.SLICE_THICKNESS, 2)
        .set(0x0018_1030, "LO", "dti " + NAME)
        .set(0x0018_1312, "CS", "COL")
        .set(0x0018_5100, "CS", "HFS")
        .set(Tag.STUDY_UID, "2.25.2")
        .set(Tag.SERIES_UID, "2.25.3" + number)
        .set(Tag.SERIES_NUMBER, number)
        .set(Tag.INSTANCE_NUMBER, instance)
        .set(Tag.ORIENTATION, AXIAL_PLANE)
        .set(Tag.IMAGE_COMMENTS, NAME + " " + ID)
        .set(0x0028_0002, "US", 1)
        .set(Tag.ROWS, side)
        .set(Tag.COLUMNS, side)
        .set(0x0028_0030, "DS", "2\\2")
        .set(Tag.BITS_ALLOCATED, 16)
        .set(0x0028_0101, "US", 16)
        .set(0x0028_0103, "US", 0);
  }

  private DicomWriter encoded(DicomWriter file, int image) {
    return directions == 0
        ? file
        : file.set(Tag.B_VALUE, image == 0 ? 0 : B).set(Tag.GRADIENT_ORIENTATION, gradient(image));
  }

  private static String position(int slice) {
    return "-15\\-15\\" + 2 * slice;
  }

  private Vec3 vector(int image) {
    return image == 0
        ? Vec3.ZERO
        : SCHEMES.computeIfAbsent(Math.max(6, directions), EvenDirections::spread)[image - 1];
  }

  private String gradient(int image) {
    Vec3 g = vector(image);
    return g.x() + "\\" + g.y() + "\\" + g.z();
  }

  private short[] pixels(int image, int slice, Random random) {
    double along = vector(image).dot(Vec3.of(FIBRE_LPS));
    double diffusivity = radial(slice) + (AXIAL - radial(slice)) * along * along;
    double signal = 2000 * Math.exp(image == 0 ? 0 : -B * diffusivity);
    short[] pixels = new short[SIDE * SIDE];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (short) Math.round(signal + 5 * random.nextGaussian());
    }
    return pixels;
  }
}
