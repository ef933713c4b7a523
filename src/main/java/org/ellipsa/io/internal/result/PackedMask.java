package org.ellipsa.io.internal.result;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/** A mask in a sidecar: one bit for each voxel, deflated, in Base64. */
public final class PackedMask {
  private PackedMask() {}

  public static JsonObject of(Mask mask) {
    BitSet bits = new BitSet();
    Arrays.stream(mask.voxels()).forEach(bits::set);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(bits.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    JsonObject json = new JsonObject();
    json.addProperty("voxels", mask.count());
    json.addProperty("bits", Base64.getEncoder().encodeToString(packed.toByteArray()));
    return json;
  }

  /** Unpacks no more bits than the grid has voxels; empty if the record is missing or damaged. */
  static Optional<Mask> read(JsonObject json, Grid grid) {
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(Json.text(json, "bits"))))) {
      BitSet bits = BitSet.valueOf(in.readNBytes(grid.voxelCount() / Byte.SIZE + 1));
      return Optional.of(Mask.where(grid, bits::get))
          .filter(mask -> mask.count() > 0 && mask.count() == Json.number(json, "voxels"));
    } catch (IOException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }
}
