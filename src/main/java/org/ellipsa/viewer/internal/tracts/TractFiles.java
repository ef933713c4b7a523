package org.ellipsa.viewer.internal.tracts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javafx.beans.value.ObservableValue;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.StreamlineWriter;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.streamlines.RegionMask;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.dialogs.Dialogs.FileKind;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.save.SaveService;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.Mask;

/** Reads and saves regions as masks, and saves a pane's bundle. */
final class TractFiles {
  private static final FileKind STREAMLINES =
      new FileKind("Streamlines", List.of("*.tck", "*.trk"));
  private static final FileKind MASKS =
      new FileKind("Images", ScalarFile.extensions().stream().map("*"::concat).toList());
  private static final FileKind NIFTI = new FileKind("NIfTI images", List.of("*.nii.gz", "*.nii"));

  private final LatestService<RegionMask> reader = new LatestService<>("reading a mask");
  private final ViewerModel model;
  private final RecipeModel recipes;
  private final SaveService writes;
  private final ObservableValue<PaneTracts> selected;

  TractFiles(ViewerModel model, RecipeModel recipes, List<PaneTracts> panes) {
    this.model = model;
    this.recipes = recipes;
    writes = model.saves().writes();
    writes.protect(this::masksRead);
    selected = model.filters().selected().map(index -> panes.get(index.intValue()));
    model.activities().announce(reader, () -> "Reading a mask…", reader::abandon);
    Controls.onChange(reader::abandon, model.display().view().map(SliceView::grid));
  }

  /** The tracts of the selected pane, which are the ones to save. */
  ObservableValue<PaneTracts> selected() {
    return selected;
  }

  ObservableValue<Boolean> canSaveBundle() {
    return writes.busy().flatMap(busy -> busy ? null : selected.flatMap(PaneTracts::current));
  }

  void chooseMask(Role role) {
    OpenScan scan = model.scans().scan().get();
    if (scan != null) {
      model
          .dialogs()
          .chooseToOpen("Choose a mask to " + role.word(), MASKS, scan.path())
          .ifPresent(file -> openMask(role, file, scan.field().foreground()));
    }
  }

  void saveBundle() {
    Bundle bundle = selected.getValue().bundle().get();
    if (bundle == null || !selected.getValue().current().get()) {
      return;
    }
    Path stem = SaveRequest.stem(bundle.content());
    writes
        .choose("Save the bundle", STREAMLINES, stem, ".tck", file -> isOf(STREAMLINES, file))
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      StreamlineWriter.write(
                          bundle.streamlines()::forEach,
                          bundle.content().field().grid(),
                          bundle.recipe().limits(),
                          file,
                          true);
                      return List.of();
                    },
                    () -> {}));
  }

  void saveRegion(TractRegion region) {
    OpenScan scan = model.scans().scan().get();
    if (scan == null) {
      return;
    }
    Mask mask = region.mask();
    float[][] values = new float[1][mask.grid().voxelCount()];
    for (int voxel : mask.voxels()) {
      values[0][voxel] = 1;
    }
    Path stem = SaveRequest.stem(scan, region.role().word());
    writes
        .choose("Save the region as a mask", NIFTI, stem, ".nii.gz", file -> isOf(NIFTI, file))
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      ImageWriter.write(mask.grid(), values, file, true, model.workers());
                      return List.of();
                    },
                    () -> {}));
  }

  private void openMask(Role role, Path file, Mask tissue) {
    reader.request(
        progress -> RegionMask.read(file, tissue),
        read -> {
          recipes.add(new TractRegion(role, OpenScan.nameOf(file), read.mask(), file));
          if (!read.warnings().isEmpty()) {
            model.dialogs().showNotice(OpenScan.nameOf(file), String.join("\n\n", read.warnings()));
          }
        },
        failure -> model.dialogs().showError("The mask cannot be used", failure));
  }

  private InputFiles masksRead() {
    InputFiles files = InputFiles.none();
    for (TractRegion region : recipes.regions().getValue()) {
      files = files.andImage(region.file(), "a mask of the tracts");
    }
    return files;
  }

  private static boolean isOf(FileKind kind, Path file) {
    String name = OpenScan.nameOf(file).toLowerCase(Locale.ROOT);
    return kind.patterns().stream().anyMatch(pattern -> name.endsWith(pattern.substring(1)));
  }
}
