package org.ellipsa.io.internal.dicom;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.ellipsa.io.internal.dicom.DicomParser.Parsed;
import org.ellipsa.space.Vec3;

/** What one file says of its place in a series. It keeps no patient's name or ID. */
public final class DicomHeader {
  /** Siemens names its gradient-echo sequences so, and calls its fMRI only echo-planar. */
  private static final Pattern GRADIENT_ECHO = Pattern.compile("epfid|tfl|fl[23]d|fm2d");

  /** Siemens XA10 and XA11 number the files of series 16 as series 16001, 16002 and so on. */
  private static final int XA10_STEP = 1000;

  /** What an archive adds, such as a scanned request form, on which it may spell the name anew. */
  private static final Set<String> DOCUMENTS = Set.of("DOC", "KO", "PR", "SR", "SC");

  private final Path file;
  private final Parsed parsed;
  private final DataSet data;
  private final Identity identity;
  private final Manufacturer maker;
  private final List<DicomFrame> frames;
  private final String contrast;
  private final double instance;

  private DicomHeader(Path file, Parsed parsed) {
    this.file = file;
    this.parsed = parsed;
    data = parsed.data();
    identity = Identity.takenFrom(data);
    maker = Manufacturer.of(data);
    instance = data.number(Tag.INSTANCE_NUMBER);
    List<String> type = imageType();
    boolean phase = type.contains("P") || type.contains("PHASE");
    contrast = data.text(Tag.ECHO_NUMBER) + (phase ? " phase" : "");
    frames =
        (data.frames().isEmpty() ? List.of(data) : data.frames())
            .stream()
                .map(
                    frame ->
                        new DicomFrame(
                            this,
                            frame.vector(Tag.POSITION, 0),
                            DiffusionEncoding.of(frame, maker)))
                .toList();
    // A comment may name the patient.
    data.take(Tag.IMAGE_COMMENTS);
  }

  /** Reads a DICOM or PAR file. Of a damaged one it reads what it can. */
  public static DicomHeader of(Path file) {
    return new DicomHeader(
        file, ParFile.isPar(file) ? ParFile.parse(file) : DicomParser.parse(file));
  }

  /** An opaque token of the patient and the study, to compare and never to store. */
  public String study() {
    return identity.study();
  }

  /** The same for all files of a series, and for no other patient's. */
  public String series() {
    boolean xa10 =
        maker == Manufacturer.SIEMENS
            && data.text(Tag.SOFTWARE_VERSIONS).contains("XA1")
            && seriesNumber() > XA10_STEP;
    return study()
        + " "
        + (xa10 ? seriesNumber() / XA10_STEP : seriesNumber() + " " + data.text(Tag.SERIES_UID));
  }

  /** Its number in its series; NaN if it has none. */
  public double instance() {
    return instance;
  }

  /** Whether it is or was meant to be an image, unlike an index, a report or a spectrum. */
  public boolean isImage() {
    if (DOCUMENTS.contains(data.text(Tag.MODALITY))) {
      return false;
    }
    return parsed.pixelsAt() > 0
        || (!parsed.whole() && !data.text(Tag.SERIES_NUMBER).isEmpty())
        || !data.text(Tag.BITS_ALLOCATED).isEmpty();
  }

  Path file() {
    return file;
  }

  Parsed parsed() {
    return parsed;
  }

  DataSet data() {
    return data;
  }

  Identity identity() {
    return identity;
  }

  Manufacturer maker() {
    return maker;
  }

  List<DicomFrame> frames() {
    return frames;
  }

  int seriesNumber() {
    return data.count(Tag.SERIES_NUMBER);
  }

  /** Whether it has all its pixels, and says where each of its frames belongs. */
  boolean isWhole() {
    return parsed.whole()
        && parsed.pixelsAt() > 0
        && (data.frames().isEmpty() || frames.size() >= data.count(Tag.NUMBER_OF_FRAMES));
  }

  TransferSyntax syntax() {
    return new TransferSyntax(data.text(Tag.TRANSFER_SYNTAX));
  }

  List<String> imageType() {
    return data.texts(Tag.IMAGE_TYPE);
  }

  /** Tells the echoes of a series apart, and its magnitude from its phase. */
  String contrast() {
    return contrast;
  }

  boolean isMosaic() {
    return imageType().contains("MOSAIC") || slicesInMosaic() > 1;
  }

  /** 0 if it does not say. */
  int slicesInMosaic() {
    return switch (maker) {
      case SIEMENS -> imageType().contains("MOSAIC") ? data.count(Tag.SIEMENS_SLICES_IN_MOSAIC) : 0;
      case UIH -> data.count(Tag.UIH_SLICES_IN_MOSAIC);
      default -> 0;
    };
  }

  /** As in "128×128". */
  String size() {
    return data.count(Tag.COLUMNS) + "×" + data.count(Tag.ROWS);
  }

  /** Of its first slice; zero if it has no orientation. */
  Vec3 normal() {
    Vec3 row = Objects.requireNonNullElse(first().vector(Tag.ORIENTATION, 0), Vec3.ZERO);
    return row.cross(Objects.requireNonNullElse(first().vector(Tag.ORIENTATION, 3), Vec3.ZERO));
  }

  /** The attributes of its first frame. */
  DataSet first() {
    return data.frames().isEmpty() ? data : data.frames().get(0);
  }

  /** What its pixels take once they are unpacked. */
  double pixelBytes() {
    double pixels = (double) frames.size() * data.count(Tag.ROWS) * data.count(Tag.COLUMNS);
    return pixels * data.count(Tag.BITS_ALLOCATED) / 8;
  }

  /** Whether it can be of a diffusion series or a spin-echo field map, unlike a T1 or fMRI. */
  boolean mayBeSpinEcho() {
    String name = data.text(Tag.SEQUENCE_NAME) + " " + data.text(Tag.PULSE_SEQUENCE_NAME);
    return List.of("MR", "").contains(data.text(Tag.MODALITY))
        && !data.texts(Tag.SCANNING_SEQUENCE).contains("GR")
        && !data.text(Tag.ECHO_PULSE_SEQUENCE).equals("GRADIENT")
        && !GRADIENT_ECHO.matcher(name).find();
  }

  boolean isEchoPlanar() {
    return data.texts(Tag.SCANNING_SEQUENCE).contains("EP")
        || data.text(Tag.ECHO_PLANAR).equals("YES")
        || imageType().contains("DIFFUSION")
        || (maker == Manufacturer.PHILIPS && data.count(Tag.PHILIPS_EPI_FACTOR) > 1);
  }
}
