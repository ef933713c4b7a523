package org.ellipsa.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.FileException;
import org.ellipsa.render.Background;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.figure.SliceThumbnail;
import org.ellipsa.study.internal.records.Quality.Picture;
import org.ellipsa.study.internal.records.Quality.View;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;

/** The slices that the report shows of a scan, before and after the filter. */
record ScanPictures(TensorField before, TensorField after) {
  /** The further axial slices, by their share of the way from the bottom to the top. */
  private static final Map<View, Double> HEIGHTS =
      Map.of(View.LOWEST, 0.15, View.LOWER, 0.33, View.UPPER, 0.7, View.TOP, 0.85);

  List<Picture> saveFor(String result, RecordStore store) throws FileException {
    SliceView middle = SliceView.of(before);
    Map<View, SliceThumbnail> all = new EnumMap<>(View.class);
    all.put(View.BEFORE, new SliceThumbnail(before, before, Background.COLOUR_FA, middle));
    all.put(View.AFTER, colourFa(middle));
    all.put(View.RESIDUAL, new SliceThumbnail(after, before, Background.RESIDUAL, middle));
    Grid grid = before.grid();
    if (grid.size(0) > 1 && grid.size(1) > 1 && grid.size(2) > 1) {
      HEIGHTS.forEach((view, share) -> all.put(view, colourFa(middle.withCursor(voxelAt(share)))));
      all.put(View.CORONAL, colourFa(middle.withPlane(Plane.CORONAL)));
      all.put(View.SAGITTAL, colourFa(middle.withPlane(Plane.SAGITTAL)));
    }
    List<Picture> pictures = new ArrayList<>();
    for (Map.Entry<View, SliceThumbnail> each : all.entrySet()) {
      store.writePicture(result, each.getKey(), each.getValue().png());
      pictures.add(new Picture(each.getKey(), each.getValue().aspect()));
    }
    return pictures;
  }

  private SliceThumbnail colourFa(SliceView view) {
    return new SliceThumbnail(after, before, Background.COLOUR_FA, view);
  }

  /** Some voxel of the axial slice at a share of the tissue's height. */
  private int voxelAt(double share) {
    Grid grid = before.grid();
    int axis = grid.voxelAxis(Plane.AXIAL.normal());
    IntSummaryStatistics range =
        Arrays.stream(before.foreground().voxels())
            .map(voxel -> grid.coordinate(voxel, axis))
            .summaryStatistics();
    double along = grid.direction(Plane.AXIAL.normal(), axis) > 0 ? share : 1 - share;
    long slice = range.getMin() + Math.round(along * (range.getMax() - range.getMin()));
    return (int) slice * grid.stride(axis);
  }
}
