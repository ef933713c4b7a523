package org.ellipsa.viewer.internal.scan;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.InputFiles;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.TensorField;

/**
 * Tensors on the open scan's grid that count as the truth.
 *
 * @param doubts any about its alignment
 */
public record Reference(
    Path path, TensorField field, InputFiles files, boolean aligned, List<Notice> doubts) {
  public String name() {
    return OpenScan.nameOf(path);
  }
}
