package org.ellipsa.io.internal.gradients;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Frame;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.io.internal.text.ImagePaths;
import org.jspecify.annotations.Nullable;

/**
 * Where a raw scan's gradient table is: in FSL's pair of files, in one file, or in the header.
 *
 * @param grad the one file with x, y, z and b for each image
 * @param claim that of the file with the firmer one
 */
public record GradientFiles(
    @Nullable Path bval, @Nullable Path bvec, @Nullable Path grad, Claim claim) {
  /** A table that is in no file of its own. */
  static final GradientFiles NONE = new GradientFiles(null, null, null, Claim.HEADER);

  /** The whole table of an image, if there is one. */
  public static Optional<GradientFiles> of(Path image, Header header, ReadOptions options)
      throws FileException {
    return new GradientSearch(image, header, options).find().filter(GradientFiles::isWhole);
  }

  /** False if only one of FSL's two files was found. */
  public boolean isWhole() {
    return (bval == null) == (bvec == null);
  }

  public List<Path> files() {
    return Stream.of(bval, bvec, grad).filter(Objects::nonNull).toList();
  }

  /** The frame that the table's form implies. */
  public Frame frame(Header header) {
    if (claim == Claim.HEADER && header.hasMeasurementFrame()) {
      return Frame.MEASUREMENT;
    }
    return bvec != null ? Frame.FSL : Frame.SCANNER;
  }

  /** The files' checksums, by their roles. */
  public Map<String, String> checksums() throws FileException {
    List<String> roles = grad == null ? List.of("bval", "bvec") : List.of("grad");
    List<Path> files = files();
    Map<String, String> checksums = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      checksums.put(roles.get(i), Checksum.of(List.of(files.get(i))));
    }
    return checksums;
  }

  /** The table's place in a sentence. */
  @Override
  public String toString() {
    return claim == Claim.HEADER
        ? "the header's gradient table"
        : String.join(" and ", files().stream().map(ImagePaths::name).toList());
  }
}
