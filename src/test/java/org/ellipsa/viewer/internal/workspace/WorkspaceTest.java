package org.ellipsa.viewer.internal.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.internal.dicom.SyntheticDicom;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.register.Heads;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Grids;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.labels.LabelFiles;
import org.ellipsa.viewer.internal.region.RegionModels;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceFile;
import org.ellipsa.workspace.internal.file.WorkspaceResults;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.table.StructureCsv;
import org.ellipsa.workspace.internal.table.TableCells;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WorkspaceTest extends ModelFixture {
  private static final String SAVE_QUESTION = "Save the workspace?";

  private final Map<String, WindowAction> actions = new HashMap<>();
  private WorkspaceModel workspace;
  private RegionModels regions;
  private Path file;

  /** A window without views, whose menu items can be run by their names. */
  @BeforeEach
  void install() {
    ReadOnlyBooleanWrapper never = new ReadOnlyBooleanWrapper();
    SidebarPage page =
        stub(SidebarPage.class, (proxy, method, arguments) -> never.getReadOnlyProperty());
    FeatureHost host =
        stub(
            FeatureHost.class,
            (proxy, method, arguments) -> {
              if (method.getName().equals("addToMenu")) {
                Stream.of((WindowAction[]) arguments[1])
                    .forEach(action -> actions.put(action.name(), action));
              }
              return method.getName().equals("model") ? model : page;
            });
    act(() -> workspace = WorkspaceFeature.addTo(host));
    regions = workspace.work().tracts().models();
    file = folder.resolve("work.ellipsa");
  }

  @Test
  void reopeningAndTheReportBothGiveTheNumbersThatWereSaved() throws IOException {
    Path raw = Scans.writeWithDarkSlice(folder.resolve("dwi.nii"));
    act(() -> model.open(raw));
    act(() -> model.filters().use(SPLIT.with("iterations", 2)));
    act(model::compareWithUncorrected);
    drawBoth();
    run("Table and profiles");
    String before = table();
    saveAs(file);
    act(() -> model.open(input));
    act(() -> model.open(file));

    assertThat(user.questions).isEmpty();
    assertThat(user.errors).isEmpty();
    assertThat(model.document().get()).isEqualTo("work.ellipsa");
    assertThat(model.undo().nextUndo().get()).isNull();
    assertThat(regions.table().rows().get(0).estimate(1, ScalarMap.FA).standardError())
        .isPositive();
    assertThat(table()).isEqualTo(before);
    user.files.add(folder.resolve("report"));
    run("Write a report");
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("report.pdf").toFile())) {
      String estimate =
          TableCells.estimate(regions.table().rows().get(0).estimate(2, ScalarMap.FA));
      assertThat(new PDFTextStripper().getText(pdf)).contains("Region 1", "Bundle 1", estimate);
    }
    WorkspaceResults reported =
        WorkspaceResults.of(WorkspaceFile.read(file).workspace(), Scans.WORKERS, Progress.NONE);
    assertThat(before)
        .endsWith(
            StructureCsv.statistics(
                reported.table(), reported.panes().stream().map(RegionCsv.Source::of).toList()));
  }

  @Test
  void nothingIsLostWithoutAQuestion() {
    drawBoth();
    act(model::close);
    assertThat(names()).as("cancelled").hasSize(2);

    user.answers.add("Save");
    act(model::close);
    assertThat(names()).as("no name was chosen").hasSize(2);

    user.answers.add("Save");
    user.files.add(file);
    act(model::close);
    assertThat(model.scans().isOpen().get()).isFalse();
    assertThat(user.notices).as("no path names anyone").isEmpty();

    act(() -> model.open(file));
    act(regions.structures()::deleteSelected);
    assertThat(model.document().get()).endsWith("(edited)");
    act(model.undo()::undo);
    act(() -> model.display().stepSlice(1));
    act(model::close);
    assertThat(user.questions).containsExactly(SAVE_QUESTION, SAVE_QUESTION, SAVE_QUESTION);
    assertThat(model.scans().isOpen().get()).isFalse();
  }

  @Test
  void aMissingScanIsFoundAgainAndAChangedOneNeverReplacesTheFile() throws IOException {
    drawBoth();
    saveAs(file);
    Path moved = Files.move(input, folder.resolve("renamed.nii"));
    user.answers.add("Find it…");
    user.files.add(moved);
    Files.deleteIfExists(folder.resolve("scan.json"));
    user.answers.add("Use it as it is");
    String stored = Files.readString(file);
    act(() -> model.open(file));
    act(() -> {});
    act(() -> {});

    assertThat(user.questions)
        .containsExactly(
            "An input of the workspace is missing", "An input of the workspace is missing");
    assertThat(model.scans().scan().get().path()).isEqualTo(moved);
    assertThat(names()).hasSize(2);
    run("Save the workspace");
    assertThat(file).hasContent(stored);
  }

  @Test
  void aDamagedFileLeavesTheWindowAsItWas() throws IOException {
    drawBoth();
    saveAs(file);
    Files.writeString(file, Files.readString(file).substring(0, 300));
    act(() -> model.open(file));

    assertThat(user.errors).singleElement().asString().contains("work.ellipsa is not a valid JSON");
    assertThat(names()).hasSize(2);
  }

  @Test
  void workIsOfferedBackAfterACrashButNotWhileItsWindowLives() throws IOException {
    drawBoth();
    List<String> drawn = names();
    act(workspace.recovery()::write);
    Path recovery = folder.resolve("recovery");
    Path copy = copiesIn(recovery).get(0);
    assertThat(new RecoveryFolder(recovery).leftBehind()).isEmpty();
    byte[] left = Files.readAllBytes(copy);
    user.answers.add("Don't save");
    act(model::close);
    assertThat(copiesIn(recovery)).isEmpty();

    Files.write(recovery.resolve("crashed.ellipsa"), left);
    user.answers.add("Restore it");
    act(workspace::offerRecovery);
    act(() -> {});

    assertThat(names()).isEqualTo(drawn);
    assertThat(copiesIn(recovery)).containsExactly(copy);
    saveAs(file);
    assertThat(copiesIn(recovery)).isEmpty();
  }

  @Test
  void oneButtonAlignsTheUnderlayAndItsLabelsAndOneUndoTakesThatBack() throws IOException {
    Heads head = new Heads(1);
    Affine pose = Heads.pose(9, 11);
    Grid fine = Grid.aligned(50, 58, 46, 3.5, 3.5, 3.5);
    Path scan = Scans.write(head.tensors(Heads.GRID, Affine.IDENTITY), folder.resolve("head.nii"));
    Vec3 spot = pose.apply(new Vec3(25, -20, 5));
    user.files.add(image("t1.nii", fine, head.t1(fine, pose).values()));
    user.files.add(
        image("labels.nii", fine, Grids.values(fine, at -> at.minus(spot).length() < 12 ? 1 : 0)));
    act(() -> model.open(scan));
    run("Open an underlay");
    act(() -> {});
    run("Open labels");
    run("Align the underlay with the scan");

    Workspace aligned = now();
    assertThat(user.errors).isEmpty();
    assertThat(Heads.distance(aligned.underlay().transform(), pose)).isLessThan(2);
    assertThat(aligned.underlay().outlined()).isTrue();
    LabelFiles labels = workspace.work().labels().files().getValue();
    Roi label = labels.on(model.scans().scan().get().field().foreground()).regionOf(1);
    assertThat(label.centre()).containsExactly(new double[] {25, -20, 5}, within(2.0));
    act(model.undo()::undo);
    assertThat(now().underlay().transform()).isNull();
    assertThat(now().labels().transform()).isNull();
    act(model.undo()::redo);
    saveAs(file);
    act(() -> model.open(file));
    assertThat(now().withView(Map.of())).isEqualTo(aligned.withView(Map.of()));
  }

  @Test
  void theUnderlayMayBeASeriesOfTheFolderAndTheFileNamesNoPatient() throws IOException {
    assumeTrue(SyntheticDicom.canBeConverted(), "dcm2niix is not installed");
    Path exam = SyntheticDicom.original(4, 12).write(folder.resolve(SyntheticDicom.NAME));
    SyntheticDicom.original(2, 0).write(exam);
    act(() -> model.open(exam));
    user.answers.add("Open this series");
    run("Open an underlay");
    act(() -> {});
    Path inside = exam.resolve("work.ellipsa");
    saveAs(inside);
    act(() -> model.open(inside));

    assertThat(user.errors).isEmpty();
    assertThat(now().underlay().series()).isEqualTo("2");
    assertThat(inside).content().doesNotContain(SyntheticDicom.NAME, SyntheticDicom.ID);
    assertThat(folder.resolve("viewer.json")).content().doesNotContain(SyntheticDicom.NAME);
    act(() -> model.open(exam));
    run("Add the voxels around the cursor");
    user.answers.add("Save");
    user.files.add(file);
    act(model::close);
    assertThat(user.notices).singleElement().asString().contains(SyntheticDicom.NAME);
  }

  private void drawBoth() {
    run("Add the voxels around the cursor");
    run("New bundle");
    act(() -> regions.drawing().limit(limits -> limits.withSeeds(30)));
    run("Seed tracts at the cursor");
  }

  private void saveAs(Path target) {
    user.files.add(target);
    run("Save the workspace as");
  }

  private String table() throws IOException {
    user.files.add(folder.resolve("table.csv"));
    run("Save the table");
    return Files.readString(folder.resolve("table.csv"));
  }

  private Path image(String name, Grid grid, float[] values) throws IOException {
    ImageWriter.write(grid, new float[][] {values}, folder.resolve(name), false, Scans.WORKERS);
    return folder.resolve(name);
  }

  private void run(String action) {
    act(actions.get(action)::run);
  }

  private Workspace now() {
    return Fx.get(() -> workspace.work().now().orElseThrow());
  }

  private List<String> names() {
    return regions.structures().all().get().all().stream().map(Structure::name).toList();
  }

  private static List<Path> copiesIn(Path recovery) throws IOException {
    try (Stream<Path> files = Files.list(recovery)) {
      return files.filter(WorkspaceFile::isNamed).toList();
    }
  }

  private static <T> T stub(Class<T> type, InvocationHandler answers) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
  }
}
