package org.ellipsa.io.internal.load;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/** What dtifit leaves without --save_tensor: three eigenvectors and three eigenvalues. */
public record EigenSet(List<Path> files) {
  private static final List<String> MEMBERS = List.of("_V1", "_V2", "_V3", "_L1", "_L2", "_L3");

  static boolean isMember(Path file) {
    String stem = ImageNames.stem(file).toUpperCase(Locale.ROOT);
    return stem.length() >= 3 && MEMBERS.contains(stem.substring(stem.length() - 3));
  }

  /** The set that a file belongs to, if all of it is there. */
  public static Optional<EigenSet> of(Path file) {
    return isMember(file) && missing(file).isEmpty()
        ? Optional.of(new EigenSet(members(file)))
        : Optional.empty();
  }

  /** The names of a member's companions that do not exist. */
  static List<String> missing(Path file) {
    return members(file).stream().filter(f -> !Files.exists(f)).map(ImagePaths::name).toList();
  }

  private static List<Path> members(Path file) {
    String stem = ImageNames.stem(file);
    String prefix = stem.substring(0, stem.length() - 3);
    boolean lowerCase = Character.isLowerCase(stem.charAt(stem.length() - 2));
    List<Path> members = new ArrayList<>();
    for (String member : MEMBERS) {
      String name = prefix + (lowerCase ? member.toLowerCase(Locale.ROOT) : member);
      Path usual = file.resolveSibling(name + ImageNames.extension(file));
      Path other = ImagePaths.partner(usual, ".nii");
      members.add(Files.exists(usual) || !Files.exists(other) ? usual : other);
    }
    return members;
  }

  /** D = Σ Lᵢ Vᵢ Vᵢᵀ in the upper order, under the first file's header. */
  public RawImage read(Progress progress) throws FileException {
    RawImage first = ImageFiles.read(files.get(0), progress.stage(0, 0.25));
    float[][] planes = new float[TensorField.COMPONENTS][first.grid().voxelCount()];
    for (int rank = 0; rank < 3; rank++) {
      float[][] v = volumes(rank, 3, first);
      float[] length = volumes(3 + rank, 1, first)[0];
      for (int row = 0, component = 0; row < 3; row++) {
        for (int column = row; column < 3; column++, component++) {
          for (int voxel = 0; voxel < length.length; voxel++) {
            planes[component][voxel] += length[voxel] * v[row][voxel] * v[column][voxel];
          }
        }
      }
      progress.report((rank + 2) / 4.0);
    }
    return new RawImage(first.header(), new VoxelData(planes));
  }

  private float[][] volumes(int member, int count, RawImage first) throws FileException {
    RawImage image = member == 0 ? first : ImageFiles.read(files.get(member), Progress.NONE);
    if (image.samples().count() != count || !image.grid().matches(first.grid())) {
      throw new FileException(
          files.get(member),
          "has another shape than its place in the dtifit result needs; run dtifit again.");
    }
    return image.samples().volumes();
  }
}
