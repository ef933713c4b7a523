package org.ellipsa.io.internal.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Frame;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.SampleWriter;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.nifti.NiftiHeader;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Files of which none appears until all are complete. Images get their sidecars. */
public final class ResultFiles {
  private final boolean force;
  private final Workers workers;

  /** In the sequence of writing, since a sidecar holds its image's checksum. */
  private final Map<Path, AtomicWriter.Content> files = new LinkedHashMap<>();

  private final Set<Path> replaceable = new HashSet<>();

  public ResultFiles(boolean force, Workers workers) {
    this.force = force;
    this.workers = workers;
  }

  /** Refuses a name that float32 NIfTI cannot have. */
  public static void checkNifti(Path out) throws FileException {
    if (!ImagePaths.hasExtension(out, ".nii", ".nii.gz")) {
      throw new FileException(out, "is not the name of a NIfTI image; end it in .nii.gz or .nii.");
    }
  }

  /** The image, the .bval and the .bvec of a series. */
  public static List<Path> ofSeries(Path out) {
    String stem = ImageNames.stem(out);
    return List.of(out, out.resolveSibling(stem + ".bval"), out.resolveSibling(stem + ".bvec"));
  }

  /** Volumes as float32 NIfTI, with the geometry of a source's header if there is one. */
  public static RawImage nifti(Grid grid, @Nullable Header source, float[][] volumes) {
    return new RawImage(
        NiftiHeader.create(grid, source, volumes.length, null), new VoxelData(volumes));
  }

  public void addText(Path out, String text) {
    add(out, stream -> stream.write(text.getBytes(UTF_8)));
  }

  /** Adds an image without a sidecar. */
  public void addImage(Path out, RawImage image, Progress progress) {
    add(out, stream -> new SampleWriter(image, workers, progress).write(stream, out));
  }

  /**
   * Adds an image and its sidecar, which holds no date, so that the same work gives the same bytes.
   *
   * @param convention that of tensors; null for a map
   * @param record the sidecar's members that do not describe the file itself
   */
  public void addImage(
      Path out,
      RawImage image,
      @Nullable Convention convention,
      JsonObject record,
      Progress progress)
      throws FileException {
    MessageDigest digest = Checksum.start();
    Path sidecar = SidecarFiles.placeFor(out);
    add(
        out,
        stream ->
            new SampleWriter(image, workers, progress)
                .write(new DigestOutputStream(stream, digest), out));
    add(
        sidecar,
        stream ->
            stream.write(
                sidecar(out, Checksum.finish(digest), convention, record).getBytes(UTF_8)));
    replaceable.add(sidecar);
  }

  /** Adds diffusion-weighted images with their gradients in FSL's form. */
  public void addSeries(Path out, Grid grid, float[][] images, GradientTable table) {
    DMatrix3x3 toFsl = Axes.transposed(Axes.of(Frame.FSL, grid));
    StringJoiner[] rows = new StringJoiner[4];
    Arrays.setAll(rows, row -> new StringJoiner(" ", "", "\n"));
    for (int image = 0; image < table.size(); image++) {
      double[] g = table.direction(image);
      double[] stored = Axes.apply(toFsl, g[0], g[1], g[2]);
      for (int row = 0; row < 4; row++) {
        rows[row].add(Float.toString((float) (row < 3 ? stored[row] : table.bValue(image)) + 0f));
      }
    }
    addImage(out, nifti(grid, null, images), Progress.NONE);
    addText(ofSeries(out).get(1), rows[3].toString());
    addText(ofSeries(out).get(2), rows[0].toString() + rows[1] + rows[2]);
  }

  public void write() throws FileException {
    AtomicWriter.writeAll(files, force ? files.keySet() : replaceable);
  }

  private void add(Path out, AtomicWriter.Content content) {
    files.put(out, content);
  }

  private static String sidecar(
      Path image, String checksum, @Nullable Convention convention, JsonObject record) {
    JsonObject json = new JsonObject();
    json.addProperty("format", SidecarFiles.FORMAT);
    json.addProperty("version", SidecarFiles.VERSION);
    json.addProperty("program", Release.program());
    JsonObject file = new JsonObject();
    file.addProperty("name", ImagePaths.name(image));
    file.addProperty("sha256", checksum);
    json.add("image", file);
    if (convention != null) {
      json.add("convention", StoredSidecar.of(convention));
    }
    json.asMap().putAll(record.asMap());
    return Json.print(json);
  }
}
