package org.ellipsa.viewer.internal.dialogs;

import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.viewer.internal.dialogs.Dialogs.FileKind;

/** The kinds of file that the choosers offer. */
public final class FileKinds {
  public static final String WORKSPACE_ENDING = ".ellipsa";

  public static final FileKind IMAGES =
      new FileKind("Images", ImageNames.extensions().stream().map(ending -> "*" + ending).toList());
  public static final FileKind SCANS =
      new FileKind(
          "Images, DICOM and workspaces",
          Stream.concat(
                  IMAGES.patterns().stream(),
                  Stream.of(
                      "*.dcm", "*.DCM", "*.ima", "*.IMA", "*.par", "*.PAR", "*" + WORKSPACE_ENDING))
              .toList());
  public static final FileKind GRADIENTS =
      new FileKind("Gradient tables", List.of("*bvec*", "*bval*", "*.b", "*.txt"));
  public static final FileKind PRESET = new FileKind("Presets", List.of("*.json"));
  public static final FileKind FIGURE = new FileKind("PNG pictures", List.of("*.png"));
  public static final FileKind TABLE = new FileKind("CSV tables", List.of("*.csv"));

  private FileKinds() {}
}
