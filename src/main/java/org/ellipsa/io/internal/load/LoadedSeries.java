package org.ellipsa.io.internal.load;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Frame;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.image.Regridding;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;

/**
 * Raw images, with a table that has not yet been held against them.
 *
 * @param frame the axes that the table's form implies
 * @param history the steps that its JSON records, if Ellipsa wrote it
 */
public record LoadedSeries(
    Origin origin,
    VoxelData images,
    ListedTable table,
    Frame frame,
    Protocol protocol,
    List<JsonObject> history,
    List<Notice> notices)
    implements LoadedFile {
  public boolean givesTensors() {
    return table.table().whyNoTensor().isEmpty();
  }

  /** Its images at b = 0, on a grid with the same voxels. */
  public float[][] unweightedOn(Grid grid) throws FileException {
    Regridding map = Regridding.of(origin.path(), origin.header().grid(), grid);
    return IntStream.range(0, table.table().size())
        .filter(table.table()::isUnweighted)
        .mapToObj(image -> map.apply(images.volumes()[image]))
        .toArray(float[][]::new);
  }

  /** The same series with further images at b = 0 before its own. */
  public LoadedSeries after(float[][] unweighted) {
    float[][] all =
        Stream.concat(Arrays.stream(unweighted), Arrays.stream(images.volumes()))
            .toArray(float[][]::new);
    return new LoadedSeries(
        origin,
        new VoxelData(all),
        table.afterUnweighted(unweighted.length),
        frame,
        protocol,
        history,
        notices);
  }
}
