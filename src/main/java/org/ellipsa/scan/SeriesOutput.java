package org.ellipsa.scan;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ellipsa.correct.JoinedSeries;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.Progress;

/** A scan's corrected images, with their gaps filled for programs that cannot leave a value out. */
record SeriesOutput(Path out) implements Output {
  @Override
  public List<Path> files() {
    return ResultFiles.ofSeries(out);
  }

  @Override
  public void checkNames() throws FileException {
    ResultFiles.checkNifti(out);
  }

  @Override
  public List<Notice> addTo(ResultFiles files, Result result, Progress progress)
      throws FileException {
    Scan scan = result.scan();
    DiffusionImages images = corrected(scan).completed(result.original().field(), scan.workers());
    float[][] volumes = new float[images.count()][];
    Arrays.setAll(volumes, images::image);
    files.addSeries(out, images.grid(), volumes, images.table());

    return List.of();
  }

  static JoinedSeries corrected(Scan scan) throws FileException {
    JoinedSeries corrected = scan.correcting().corrected();
    if (corrected == null) {
      throw new FileException(
          scan.path(),
          scan.isRaw()
              ? "was not corrected, so it has no corrected images or motion; add --corrections auto."
              : "holds tensors, so it has no corrected images or motion; give the raw images.");
    }
    return corrected;
  }

  @Override
  public Optional<String> bidsJson(Result result) {
    JsonObject json = ScanJson.of(result.scan().protocol());
    json.add(ScanJson.HISTORY, StoredHistory.steps(result.scan().history()));
    return Optional.of(Json.print(json));
  }
}
