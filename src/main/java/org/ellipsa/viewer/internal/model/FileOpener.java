package org.ellipsa.viewer.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.jspecify.annotations.Nullable;

/** Asks which files to open, and works out what dropped ones are. */
public final class FileOpener {
  private final ViewerModel model;
  private final Dialogs dialogs;

  FileOpener(ViewerModel model, Dialogs dialogs) {
    this.model = model;
    this.dialogs = dialogs;
  }

  public void chooseAndOpen() {
    choose("Open tensors, a raw scan, or any file of a DICOM folder", FileKinds.SCANS)
        .ifPresent(model::open);
  }

  public void chooseAndOpenFolder() {
    dialogs.chooseFolder("Open a DICOM folder", near()).ifPresent(model::open);
  }

  /** For a raw scan whose gradient files are not found beside it. */
  public void chooseAndOpenWithGradients() {
    Optional<Path> scan = choose("Open a raw diffusion scan", FileKinds.IMAGES);
    Optional<Path> table =
        scan.flatMap(
            near ->
                dialogs.chooseToOpen("Choose its bvec or MRtrix table", FileKinds.GRADIENTS, near));
    if (table.isEmpty()) {
      return;
    }
    ReadOptions automatic = ReadOptions.automatic();
    if (isNamed(table.get(), "bvec")) {
      dialogs
          .chooseToOpen("Choose its bval", FileKinds.GRADIENTS, table.get())
          .ifPresent(
              bval -> model.open(scan.get(), automatic.withBvec(table.get()).withBval(bval)));
    } else if (isNamed(table.get(), "bval")) {
      dialogs
          .chooseToOpen("Choose its bvec", FileKinds.GRADIENTS, table.get())
          .ifPresent(
              bvec -> model.open(scan.get(), automatic.withBval(table.get()).withBvec(bvec)));
    } else {
      model.open(scan.get(), automatic.withGrad(table.get()));
    }
  }

  /**
   * Opens the first image among dropped files, with any bval and bvec that came with it. Without
   * one, it opens the first file or folder, which may be DICOM.
   */
  public void openDropped(List<Path> files) {
    Path bval = files.stream().filter(file -> isNamed(file, "bval")).findFirst().orElse(null);
    Path bvec = files.stream().filter(file -> isNamed(file, "bvec")).findFirst().orElse(null);
    Optional<Path> image =
        files.stream().filter(file -> !ImageNames.extension(file).isEmpty()).findFirst();
    boolean raw = image.isPresent() && bval != null && bvec != null;
    ReadOptions how = ReadOptions.automatic();
    model.open(image.orElse(files.get(0)), raw ? how.withBval(bval).withBvec(bvec) : how);
  }

  public void chooseMask() {
    choose("Choose a mask", FileKinds.IMAGES)
        .ifPresent(mask -> model.reinterpret(how -> how.withMask(mask)));
  }

  public void chooseReference() {
    choose("Choose the reference tensors", FileKinds.IMAGES)
        .ifPresent(file -> model.scans().references().choose(file, false));
  }

  /** Asks for a file, starting beside the open scan. */
  public Optional<Path> choose(String title, Dialogs.FileKind kind) {
    return dialogs.chooseToOpen(title, kind, near());
  }

  /** What a chooser starts beside. */
  private @Nullable Path near() {
    OpenScan open = model.scans().scan().get();
    return open != null && !open.isSample()
        ? open.path()
        : model.preferences().get().recent().stream().findFirst().orElse(null);
  }

  private static boolean isNamed(Path file, String part) {
    return OpenScan.nameOf(file).toLowerCase(Locale.ROOT).contains(part);
  }
}
