package org.ellipsa.scan;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.formats.Container;
import org.ellipsa.io.internal.load.LoadedTensors;
import org.ellipsa.io.internal.result.Encoding;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * A result's tensors. While the input's convention is kept, what is unchanged is written exactly as
 * it came.
 */
record TensorOutput(Path out, @Nullable Target target) implements Output {
  @Override
  public List<Path> files() {
    return List.of(out);
  }

  @Override
  public boolean hasSidecars() {
    return true;
  }

  @Override
  public void checkNames() throws FileException {
    Container.of(out, target);
  }

  @Override
  public List<Notice> addTo(ResultFiles files, Result result, Progress progress)
      throws FileException {
    Scan scan = result.scan();
    TensorField field = result.field();
    LoadedTensors stored = scan.input().tensors();
    Encoding.Source source =
        new Encoding.Source(
            scan.input().origin().header(),
            scan.convention(),
            stored == null ? null : stored.original());
    Encoding encoding = Encoding.choose(field.grid(), source, out, target);
    TensorField before = scan.grid().matches(field.grid()) ? result.original().field() : field;
    Mask replaced =
        result.hasOwnBackground() ? Mask.where(field.grid(), voxel -> true) : field.foreground();

    boolean onlyRead = StoredHistory.operation(result.history()).operation().equals(History.READ);
    JsonObject record =
        ScanRecord.sidecar(onlyRead ? result.after(History.Step.of("convert", Map.of())) : result);
    ScanRecord.addMasks(result, record);
    files.addImage(
        out,
        encoding.apply(field, before, replaced, scan.workers()),
        encoding.convention(),
        record,
        progress);
    return encoding.notices();
  }
}
