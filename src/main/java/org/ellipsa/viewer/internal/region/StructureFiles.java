package org.ellipsa.viewer.internal.region;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.StreamlineWriter;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.streamlines.RoiFile;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Roi;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.viewer.internal.dialogs.Dialogs.FileKind;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.save.SaveService;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.ellipsa.workspace.internal.table.StructureCsv;
import org.ellipsa.workspace.internal.table.StructureTable;

/** Reads masks and streamlines into the list, and saves its regions, bundles and tables. */
public final class StructureFiles {
  private static final FileKind STREAMLINES =
      new FileKind("Streamlines", List.of("*.tck", "*.trk"));
  private static final FileKind MASKS =
      new FileKind("Images", ScalarFile.extensions().stream().map("*"::concat).toList());
  private static final FileKind NIFTI = new FileKind("NIfTI images", List.of("*.nii.gz", "*.nii"));

  private final LatestService<RoiFile> maskReader = new LatestService<>("reading a mask");
  private final LatestService<ImportedBundle> bundleReader =
      new LatestService<>("reading a bundle");
  private final List<Path> masksRead = new ArrayList<>();
  private final ViewerModel model;
  private final StructuresModel structures;
  private final DrawingModel drawing;
  private final List<PaneResults> panes;
  private final Estimators estimators;
  private final SaveService writes;

  StructureFiles(
      ViewerModel model,
      StructuresModel structures,
      DrawingModel drawing,
      List<PaneResults> panes,
      Estimators estimators) {
    this.estimators = estimators;
    this.model = model;
    this.structures = structures;
    this.drawing = drawing;
    this.panes = panes;
    writes = model.saves().writes();
    writes.protect(this::inputs);
    model.activities().announce(maskReader, () -> "Reading a mask…", maskReader::abandon);
    model.activities().announce(bundleReader, () -> "Reading a bundle…", bundleReader::abandon);
    model.openWith(file -> isOf(STREAMLINES, file), this::openBundle);
    model
        .display()
        .onStop(
            () -> {
              maskReader.abandon();
              bundleReader.abandon();
              masksRead.clear();
            });
  }

  public void chooseBundle() {
    model.files().choose("Choose a .tck or .trk file", STREAMLINES).ifPresent(this::openBundle);
  }

  /** Adds a mask to the list as a region. */
  public void chooseRegion() {
    readMask(
        "Choose a mask",
        (file, roi) ->
            structures.add("Open a region", ImageNames.stem(file), new DrawnRegion(roi)));
  }

  /** Adds a mask to the selected bundle's regions. */
  public void chooseMask(Role role) {
    readMask(
        "Choose a mask to " + role.word(),
        (file, roi) -> drawing.addPart(new BundleRecipe.Part(role, OpenScan.nameOf(file), roi)));
  }

  /** True while the selected structure has voxels, or streamlines that are up to date. */
  public ObservableValue<Boolean> canSaveSelected() {
    List<Observable> inputs =
        new ArrayList<>(List.of(structures.selected(), model.filters().selected()));
    panes.forEach(pane -> inputs.addAll(List.of(pane.inputs())));
    return Bindings.createBooleanBinding(
        () ->
            Optional.ofNullable(structures.selected().getValue())
                .flatMap(selectedPane()::current)
                .filter(result -> !result.measurement().voxels().isEmpty())
                .isPresent(),
        inputs.toArray(Observable[]::new));
  }

  /** Saves a region as a mask, or a bundle as the selected pane has it. */
  public void saveSelected() {
    Structure structure = structures.selected().getValue();
    if (structure == null) {
      return;
    }
    if (structure.definition() instanceof DrawnRegion region) {
      saveMask(region.roi(), structure.name());
    } else {
      selectedPane().current(structure).ifPresent(result -> saveBundle(result, structure.name()));
    }
  }

  public void saveMask(Roi region, String name) {
    Path stem = SaveRequest.stem(scan(), inFileName(name));
    writes
        .choose("Save the region as a mask", NIFTI, stem, ".nii.gz", file -> isOf(NIFTI, file))
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      float[][] values = new float[1][region.grid().voxelCount()];
                      region.voxels().forEach(voxel -> values[0][voxel] = 1);
                      ImageWriter.write(region.grid(), values, file, true, model.workers());
                      return List.of();
                    },
                    () -> {}));
  }

  public void saveTable() {
    saveCsv("Save the table", "regions", StructureCsv::statistics);
  }

  public void saveProfiles() {
    saveCsv("Save the profiles", "profiles", StructureCsv::profiles);
  }

  /** Measures what the panes hold afresh, so that no cell waits for the window. */
  private void saveCsv(
      String title,
      String suffix,
      BiFunction<StructureTable, List<RegionCsv.Source>, String> text) {
    StructureSet all = structures.all().get();
    List<PaneContent> contents =
        panes.stream()
            .flatMap(pane -> Stream.ofNullable(pane.pane().content().get()))
            .distinct()
            .toList();
    List<RegionCsv.Source> sources =
        contents.stream().map(PaneContent::whole).map(RegionCsv.Source::of).toList();
    List<StructureTable.Tensors> fields = contents.stream().map(estimators::tensorsOf).toList();
    Exports.saveTable(
        model,
        title,
        SaveRequest.stem(scan(), suffix),
        progress -> text.apply(StructureTable.of(all, fields, model.workers(), progress), sources));
  }

  private void saveBundle(PaneResult result, String name) {
    Grid grid = result.content().field().grid();
    TrackingRules limits =
        result.definition() instanceof BundleRecipe recipe
            ? recipe.limits().on(grid)
            : TrackingRules.of(grid);
    Path own = SaveRequest.stem(result.content());
    Path stem = own.resolveSibling(OpenScan.nameOf(own) + "_" + inFileName(name));
    writes
        .choose("Save the bundle", STREAMLINES, stem, ".tck", file -> isOf(STREAMLINES, file))
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      StreamlineWriter.write(
                          result.measurement().streamlines()::forEach, grid, limits, file, true);
                      return List.of();
                    },
                    () -> {}));
  }

  private void openBundle(Path file) {
    String heading = "The bundle cannot be used";
    if (!model.scans().isOpen().get()) {
      String sentence = OpenScan.nameOf(file) + " holds streamlines; open their scan first.";
      model.dialogs().showError(heading, Failure.refusal(sentence));
      return;
    }
    Mask tissue = scan().field().foreground();
    String name = OpenScan.nameOf(file).replaceFirst("\\.[^.]*$", "");
    bundleReader.request(
        progress -> ImportedBundle.read(file, tissue),
        read -> structures.add("Open a bundle", name, read),
        failure -> model.dialogs().showError(heading, failure));
  }

  private void readMask(String title, BiConsumer<Path, Roi> use) {
    Mask tissue = scan().field().foreground();
    Path file = model.files().choose(title, MASKS).orElse(null);
    if (file == null) {
      return;
    }
    maskReader.request(
        progress -> RoiFile.read(file, tissue),
        read -> {
          masksRead.add(file);
          use.accept(file, read.roi());
          if (!read.notices().isEmpty()) {
            String sentences = String.join("\n\n", Notice.warnings(read.notices()));
            model.dialogs().showNotice(OpenScan.nameOf(file), sentences);
          }
        },
        failure -> model.dialogs().showError("The mask cannot be used", failure));
  }

  private InputFiles inputs() {
    InputFiles files = InputFiles.none();
    for (Path mask : masksRead) {
      files = files.andImage(mask, "a mask that was opened");
    }
    for (Structure structure : structures.all().get().all()) {
      if (structure.definition() instanceof ImportedBundle bundle) {
        files = files.and(bundle.file(), "a bundle that was opened");
      }
    }
    return files;
  }

  private PaneResults selectedPane() {
    return panes.get(model.filters().selected().get());
  }

  private OpenScan scan() {
    return Objects.requireNonNull(model.scans().scan().get());
  }

  /** A name's letters and digits, with dashes for all else. */
  private static String inFileName(String name) {
    String dashed = name.replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-").replaceAll("^-|-$", "");
    return Structure.shortened(dashed, 40);
  }

  private static boolean isOf(FileKind kind, Path file) {
    String name = OpenScan.nameOf(file).toLowerCase(Locale.ROOT);
    return kind.patterns().stream().anyMatch(pattern -> name.endsWith(pattern.substring(1)));
  }
}
