package org.ellipsa.io.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.ImageReader;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.mif.MifReader;
import org.ellipsa.io.internal.nifti.NiftiReader;
import org.ellipsa.io.internal.nrrd.NrrdReader;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;

/** Opens any container, by its content. */
public final class ImageFiles {
  private static final int SIGNATURE = 12;

  /** The bytes up to and beyond a NIfTI header's data type. */
  private static final int SIGNATURE_AND_TYPE = 128;

  private ImageFiles() {}

  public static RawImage read(Path file, Progress progress) throws FileException {
    return open(file, reader -> new RawImage(reader.header(), reader.samples(progress)));
  }

  public static Header header(Path file) throws FileException {
    return open(file, ImageReader::header);
  }

  /** The file that holds an image, or its header and then its data. */
  public static List<Path> files(Path file) throws FileException {
    return open(
        file,
        reader -> {
          Path data = reader.dataFile();
          return data == null ? List.of(headerFile(file)) : List.of(headerFile(file), data);
        });
  }

  private interface Use<T> {
    T of(ImageReader reader) throws IOException;
  }

  private static <T> T open(Path named, Use<T> use) throws FileException {
    Path file = headerFile(named);
    try (ByteSource source = ByteSource.open(file)) {
      byte[] start = source.peek(SIGNATURE);
      if (NiftiReader.recognises(start)) {
        return use.of(new NiftiReader(source));
      }
      if (NrrdReader.recognises(start)) {
        return use.of(new NrrdReader(source));
      }
      if (MifReader.recognises(start)) {
        return use.of(new MifReader(source));
      }
      throw new FileException(file, whyNot(file, start, source));
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  private static Path headerFile(Path file) {
    return ImagePaths.hasExtension(file, ".img", ".img.gz")
        ? ImagePaths.partner(file, ".hdr")
        : file;
  }

  private static String whyNot(Path file, byte[] start, ByteSource source) throws IOException {
    if (start.length == 0) {
      return "is empty; copy or download it again.";
    }
    String head = new String(source.peek(132), ISO_8859_1);
    if (head.endsWith("DICM") || ImagePaths.hasExtension(file, ".dcm", ".ima")) {
      return "is DICOM, which is read only as a diffusion scan; convert it to NIfTI with dcm2niix.";
    }
    if (ImagePaths.hasExtension(file, ".bdouble", ".bfloat")) {
      return "is Camino's raw form, which has no geometry; convert it with dt2nii.";
    }
    if (head.startsWith("version https://git-lfs") || head.contains("annex/objects/")) {
      return "is a pointer to data kept by Git LFS or git-annex; fetch the image itself.";
    }
    return "is not a NIfTI, NRRD or MRtrix image; convert it to one of these.";
  }

  /** Whether a file is a NIfTI picture in RGB or RGBA, such as a scanner's colour FA map. */
  public static boolean isColour(Path named) {
    try (ByteSource source = ByteSource.open(headerFile(named))) {
      return NiftiReader.isColour(source.peek(SIGNATURE_AND_TYPE));
    } catch (IOException reportedOnReading) {
      return false;
    }
  }
}
