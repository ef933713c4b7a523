package org.ellipsa.scan;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;

/** Maps of a result, with the geometry of its input. */
record MapOutput(List<Path> files, OutputPlan.Maps maps) implements Output {
  private static final String OPERATION = "maps";

  @Override
  public boolean hasSidecars() {
    return true;
  }

  @Override
  public void checkNames() throws FileException {
    for (Path file : files) {
      ResultFiles.checkNifti(file);
    }
  }

  @Override
  public List<Notice> addTo(ResultFiles written, Result result, Progress progress)
      throws FileException {

    boolean unnamed =
        Set.of(History.READ, History.FIT, History.FILTER)
            .contains(StoredHistory.operation(result.history()).operation());
    JsonObject record =
        ScanRecord.sidecar(unnamed ? result.after(History.Step.of(OPERATION, Map.of())) : result);
    Grid grid = result.field().grid();
    Header header =
        grid.matches(result.scan().grid()) ? result.scan().input().origin().header() : null;
    List<float[][]> volumes = maps.of(result);
    for (int i = 0; i < files.size(); i++) {
      double count = files.size();
      written.addImage(
          files.get(i),
          ResultFiles.nifti(grid, header, volumes.get(i)),
          null,
          record,
          progress.stage(i / count, (i + 1) / count));
    }
    return List.of();
  }
}
