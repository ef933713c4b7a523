package org.ellipsa.workspace.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Flip;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Grids;
import org.ellipsa.space.Roi;
import org.ellipsa.viewer.Scans;
import org.ellipsa.volume.Grid;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceFileTest {
  private static final Grid GRID = Scans.noisy().grid();
  private static final Grid OBLIQUE =
      Affine.rigid(new double[] {0.1, 0.2, 0.3}, new double[] {1 / 3.0, 0, 0})
          .movedGrid(Grid.aligned(9, 8, 7, 1, 1.1, 3));

  @TempDir Path root;
  private Path folder;
  private Path file;
  private Workspace workspace;

  @BeforeEach
  void save() throws IOException {
    folder = Files.createDirectories(root.resolve("first"));
    Files.createDirectories(folder.resolve("data"));
    Scans.writeRaw(Scans.noisy(), folder.resolve("data/dwi.nii"));
    for (String image : List.of("data/t1.nii", "data/labels.nii", "data/b0.nii")) {
      float[][] values = {Grids.values(GRID, at -> image.length())};
      ImageWriter.write(GRID, values, folder.resolve(image), false, Scans.WORKERS);
    }
    Files.writeString(folder.resolve("data/lut.txt"), "15 Thalamus\n");
    Files.writeString(folder.resolve("data/cst.tck"), "not read here");
    workspace = workspaceIn(folder.resolve("data"));
    file = folder.resolve("work.ellipsa");
    assertThat(WorkspaceFile.write(workspace, file, new Checksums())).isEmpty();
  }

  @Test
  void everythingComesBackToTheBitAfterTheFolderHasMoved() throws IOException {
    Path moved = Files.move(folder, root.resolve("März 2"));

    WorkspaceFile read = WorkspaceFile.read(moved.resolve("work.ellipsa"));

    assertThat(read.workspace()).isEqualTo(workspaceIn(moved.resolve("data")));
    assertThat(
            ((DrawnRegion) read.workspace().structures().all().get(1).definition())
                .roi()
                .grid()
                .affine())
        .isEqualTo(OBLIQUE.affine());
    assertThat(read.mismatches()).isEmpty();
    assertThat(Files.readString(read.path()))
        .contains("\"data/dwi.nii\"")
        .doesNotContain(root.toString());
  }

  @Test
  void aFileOfVersionOneOpens() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("version-1.ellipsa")) {
      Files.copy(stored, file, StandardCopyOption.REPLACE_EXISTING);
    }

    assertThat(WorkspaceFile.read(file).workspace()).isEqualTo(workspace);
  }

  @Test
  void aMissingOrChangedInputIsNamedEvenIfItIsOnlyReadWithAnother() throws IOException {
    Files.writeString(folder.resolve("data/dwi.bval"), "0 900 900 900 900 900 900");
    Files.delete(folder.resolve("data/t1.nii"));
    Files.writeString(folder.resolve("data/lut.txt"), "15 Putamen\n");
    WorkspaceFile read = WorkspaceFile.read(file);

    assertThat(read.mismatches())
        .extracting(found -> found.finding().replace(folder.resolve("data") + File.separator, ""))
        .containsExactlyInAnyOrder(
            "dwi.bval, which is read with the scan, has changed",
            "t1.nii, the underlay, is missing",
            "lut.txt, the look-up table, has changed");
    assertThatThrownBy(read::check)
        .isInstanceOf(FileException.class)
        .hasMessageContaining("dwi.bval");
  }

  @Test
  void findingOneInputFindsThoseThatMovedWithItAndAnotherCanBeLeftOut() throws IOException {
    Path elsewhere = Files.move(folder.resolve("data"), root.resolve("elsewhere"));
    Files.delete(elsewhere.resolve("cst.tck"));
    WorkspaceFile read = WorkspaceFile.read(file);

    WorkspaceFile found =
        read.withMoved(read.mismatches().get(0).input(), elsewhere.resolve("dwi.nii"));

    assertThat(found.mismatches())
        .extracting(each -> each.input().kind())
        .containsExactly(WorkspaceInput.Kind.STREAMLINES);
    WorkspaceFile without = found.without(found.mismatches().get(0).input());
    Workspace expected = workspaceIn(elsewhere);
    assertThat(without.workspace())
        .isEqualTo(expected.withStructures(expected.structures().without(4)));
  }

  @Test
  void aWorkspaceBehindALinkFindsItsInputs() throws IOException {
    Path deep = Files.createDirectories(root.resolve("a/b/c"));
    Path linked = Files.createSymbolicLink(root.resolve("link"), deep).resolve("work.ellipsa");

    WorkspaceFile.write(workspace, linked, new Checksums());

    assertThat(WorkspaceFile.read(linked).mismatches()).isEmpty();
    assertThat(WorkspaceFile.read(deep.resolve("work.ellipsa")).mismatches()).isEmpty();
  }

  @Test
  void aPathThatMayNameSomeoneIsToldAndNoInputIsReplaced() throws IOException {
    Path named = Files.move(folder.resolve("data"), folder.resolve("山田\u00a0T"));

    assertThat(WorkspaceFile.write(workspaceIn(named), file, new Checksums()))
        .contains("山田\u00a0T/dwi.nii");
    assertThat(WorkspaceFile.read(file).mismatches()).isEmpty();
    assertThatThrownBy(
            () ->
                WorkspaceFile.write(workspaceIn(named), named.resolve("dwi.bvec"), new Checksums()))
        .hasMessageContaining("never replaced");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\": 1|\"version\": 2|later release",
        "ellipsa-workspace|ellipsa-preset|is not a workspace",
        "\"shown\"|\"shwon\"|\"structures[0].shwon\" is unknown",
        "3-5 100|3-5 100-99999|not on its grid",
        "3-5 100|3-5 x|must be runs",
        "\"min_fa\": 0.2|\"min_fa\": 7|FA",
        "\"split\"|\"magic\"|magic",
        "\"20 20 7\"|\"9999 9999 9999\"|voxels at most",
        "\"transform\": \"1.0|\"transform\": \"-1.0|mirrors",
        "\"panes\": [|\"panes\": [[|not a valid JSON object at line"
      })
  void aDamagedOrLaterFileSaysWhyAndStaysAsItIs(String from, String to, String why)
      throws IOException {
    String damaged = Files.readString(file).replace(from, to);
    Files.writeString(file, damaged);

    assertThatThrownBy(() -> WorkspaceFile.read(file))
        .isInstanceOf(FileException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(why);
    assertThat(file).hasContent(damaged);
  }

  private static Workspace workspaceIn(Path data) {
    Roi few = Roi.of(GRID, IntStream.of(3, 4, 5, 100));
    BundleRecipe recipe =
        new BundleRecipe(
            List.of(
                new BundleRecipe.Part(Role.SEED, "", few),
                new BundleRecipe.Part(
                    Role.EXCLUDE, "midline", Roi.of(GRID, IntStream.range(200, 260)))),
            new BundleRecipe.Limits(300, 0.2, 30, 12.5));
    Affine transform = Affine.shift(new double[] {0.1, -2, 1e-7 / 3});
    return new Workspace(
        new ScanSetup(
            data.resolve("dwi.nii"),
            ReadOptions.automatic()
                .withFlip(Flip.X)
                .withMaxB(1200.0)
                .withAutomaticForeground(false),
            List.of(),
            List.of(data.resolve("b0.nii").toString()),
            Corrections.parse("motion,slices"),
            true,
            null),
        List.of(
            new PaneSetup(null, true),
            new PaneSetup(
                Settings.of(Methods.named("split"))
                    .with("iterations", 7)
                    .with("kappa-flat", 0.1 + 0.2),
                false),
            new PaneSetup(Settings.of(Methods.standard()), false)),
        Map.of("plane", "coronal"),
        new StructureSet(
            List.of(
                new Structure(1, "Левый \"=таламус\"", 0xFF102030, true, new DrawnRegion(few)),
                new Structure(
                    2,
                    "Mask",
                    0xFF00FF00,
                    false,
                    new DrawnRegion(Roi.of(OBLIQUE, IntStream.of(503)))),
                new Structure(3, "Left CST", 0xFFFFFFFF, true, recipe),
                new Structure(
                    4,
                    "Theirs",
                    0xFF000000,
                    true,
                    new ImportedBundle(data.resolve("cst.tck"), List.of())))),
        new UnderlaySetup(data.resolve("t1.nii"), null, -1, 255.5, 0.25, true, transform),
        new LabelSetup(data.resolve("labels.nii"), data.resolve("lut.txt"), false, transform));
  }
}
