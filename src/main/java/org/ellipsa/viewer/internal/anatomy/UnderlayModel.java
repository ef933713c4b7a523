package org.ellipsa.viewer.internal.anatomy;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.render.internal.scene.UnderlayFile;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.Mask;
import org.jspecify.annotations.Nullable;

/** The image under the glyphs. It goes with its scan, so it is never seen under another's. */
public final class UnderlayModel {
  private static final Dialogs.FileKind IMAGES =
      new Dialogs.FileKind("Images", ScalarFile.extensions().stream().map("*"::concat).toList());

  /** As multiples of the automatic window. */
  private static final double NARROWEST_WINDOW = 1e-3;

  private static final double WIDEST_WINDOW = 1e3;

  private final LatestService<UnderlayFile> reader = new LatestService<>("reading an underlay");
  private final ObjectProperty<@Nullable UnderlayFile> opened = new SimpleObjectProperty<>();
  private final ViewerModel model;
  private final PaneExtras extras;

  public UnderlayModel(ViewerModel model) {
    this.model = model;
    extras = model.display().extras();
    model.activities().announce(reader, () -> "Reading the underlay…", reader::abandon);
    model.display().onStop(this::close);
    model.saves().writes().protect(this::inputs);
  }

  /** Null while there is none. */
  public ReadOnlyObjectProperty<@Nullable UnderlayFile> opened() {
    return opened;
  }

  /** The image as it is shown now; null while there is none. */
  public ReadOnlyObjectProperty<@Nullable Underlay> shown() {
    return extras.underlay();
  }

  /** Asks for a file and reads it. A failure leaves what is open as it was. */
  public void chooseAndOpen() {
    OpenScan scan = model.scans().scan().get();
    if (scan != null) {
      model
          .dialogs()
          .chooseToOpen("Choose an image of the anatomy", IMAGES, scan.path())
          .ifPresent(file -> open(file, scan.field().foreground()));
    }
  }

  public void close() {
    reader.abandon();
    opened.set(null);
    extras.setUnderlay(null);
  }

  /** Sets the window by its middle and its width. */
  void setWindow(double level, double width) {
    UnderlayFile now = opened.get();
    if (now != null) {
      double usual = now.automatic().width();
      double reach = WIDEST_WINDOW * usual;
      double home = now.automatic().level();
      double middle = Numbers.clamp(level, home - reach, home + reach);
      double half = Numbers.clamp(width, NARROWEST_WINDOW * usual, reach) / 2;
      change(underlay -> underlay.withWindow(middle - half, middle + half));
    }
  }

  void resetWindow() {
    UnderlayFile now = opened.get();
    if (now != null) {
      change(underlay -> now.automatic().withOpacity(underlay.opacity()));
    }
  }

  void setOpacity(double share) {
    change(underlay -> underlay.withOpacity(Numbers.clamp(share, 0, 1)));
  }

  private InputFiles inputs() {
    UnderlayFile now = opened.get();
    return InputFiles.none().andImage(now == null ? null : now.path(), "the underlay");
  }

  private void open(Path path, Mask tissue) {
    reader.request(
        progress -> UnderlayFile.read(path, tissue, progress),
        read -> {
          extras.setUnderlay(read.automatic());
          opened.set(read);
        },
        failure -> model.dialogs().showError("The underlay cannot be opened", failure));
  }

  private void change(UnaryOperator<Underlay> change) {
    Underlay now = shown().get();
    if (now != null) {
      extras.setUnderlay(change.apply(now));
    }
  }
}
