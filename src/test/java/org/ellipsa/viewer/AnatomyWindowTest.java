package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.scene.MarkLayer;
import org.ellipsa.space.Grids;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

/** Three planes, the underlay and labels, in the window. */
class AnatomyWindowTest extends WindowFixture {
  private static final Grid OTHER = Grids.stored(Grid.aligned(44, 44, 16, 1, 1, 1), 27);

  @Test
  void aClickInOneOfThreePlanesMovesTheOthersInEveryPane() {
    open(input);
    push(KeyCode.P);
    assertThat(texts("#picture-2"))
        .anyMatch(text -> text.startsWith("Sagittal "))
        .filteredOn(text -> text.length() == 1)
        .containsExactlyInAnyOrder("R", "L", "R", "L", "A", "P");
    SliceView coronal = view().withPlane(Plane.CORONAL);
    int voxel = view().grid().index(4, coronal.slice(), 5);
    SliceView.Cell cell = coronal.cellOf(voxel, model.display().width(), model.display().height());
    Node picture = robot.lookup("#picture-2").<Parent>query().getChildrenUnmodifiable().get(1);
    int[] before = pixels(0);

    robot.clickOn(picture.localToScreen(cell.x() + cell.width() / 2, cell.y() + cell.height() / 2));
    settle();

    assertThat(view().cursor()).isEqualTo(voxel);
    assertThat(view().plane()).isEqualTo(Plane.CORONAL);
    assertAlike(false, before, pixels(0));
    push(KeyCode.P);
    assertThat(texts("#picture-2")).containsExactlyInAnyOrder("R", "L", "S", "I");
  }

  @Test
  void anUnderlayShowsWarnsWhenElsewhereAndGoesWithItsScan() throws IOException {
    open(input);
    int[] bare = pixels(1);

    chosen.add(Grids.write(folder.resolve("t1.nii"), OTHER, at -> 100 + at.x()));
    push(KeyCode.U);
    assertAlike(false, bare, pixels(1));
    assertThat(texts("#underlay")).noneMatch(text -> text.contains("overlap"));
    Fx.run(() -> robot.lookup("#underlay-opacity").<Slider>query().setValue(0));
    settle();
    assertAlike(true, bare, pixels(1));

    chosen.add(Grids.write(folder.resolve("far.nii"), Grids.shifted(OTHER, 36), at -> 100));
    push(KeyCode.U);
    assertThat(texts("#underlay")).anyMatch(text -> text.contains("barely overlaps"));

    open(Scans.write(Scans.truth(), folder.resolve("another.nii")));
    assertThat(model.display().extras().underlay().get()).isNull();
  }

  @Test
  void labelsAreOutlinedSortedAndSavedForEveryPane() throws IOException {
    open(input);
    int[] bare = pixels(0);
    // Label 2 lies in the grid's corners, where there is no tissue.
    chosen.add(
        Grids.write(
            folder.resolve("labels.nii"),
            OTHER,
            at -> Math.hypot(at.x(), at.y()) > 24 ? 2 : at.x() > 0 ? 1 : 3));
    push(KeyCode.L);
    assertThat(texts("#labels")).as("the cursor's label").anyMatch(text -> text.contains("mm³"));
    chosen.add(Files.writeString(folder.resolve("lut.txt"), "1 Right\n2 Air\n3 Left\n"));
    click("Names…");

    assertAlike(false, bare, pixels(0));
    assertThat(texts("#labels")).anyMatch(text -> text.contains("no value, for label 2"));
    click("After");
    assertThat(names()).endsWith("Air");
    String lowest = names().get(0);
    click("After");
    assertThat(names()).endsWith(lowest, "Air");
    for (String side : List.of("Right", "Left")) {
      click(side);
      assertThat(Grids.centre(view().grid(), view().cursor()).x() > 0)
          .isEqualTo(side.equals("Right"));
    }

    chosen.add(folder.resolve("table.csv"));
    Fx.run(() -> robot.lookup("#labels").lookup("CSV…").queryButton().fire());
    settle();
    List<String> lines = Files.readAllLines(folder.resolve("table.csv"));
    assertThat(lines).hasSize(1 + 3 * 3);
    assertThat(lines.get(1)).startsWith("1,scan.nii,Original,Not filtered,1,Right,1106,");
  }

  @Test
  void nothingThatIsSavedTakesThePlaceOfTheUnderlayTheLabelsOrTheirNames() throws IOException {
    open(input);
    Path underlay = Grids.write(folder.resolve("t1.nii"), OTHER, at -> 100 + at.x());
    Path labels = Grids.write(folder.resolve("labels.nii"), OTHER, at -> 1);
    Path names = Files.writeString(folder.resolve("names.csv"), "index,name\n1,All\n");
    chosen.addAll(List.of(underlay, labels, names));
    push(KeyCode.U);
    push(KeyCode.L);
    click("Names…");

    for (Path read : List.of(underlay, labels, names)) {
      assertThat(Fx.get(() -> model.saves().writes().mayReplace(List.of(read)))).isFalse();
    }
  }

  @Test
  void aWildTensorThatTheFilterCountsAsRepairedIsMarkedInItsPane() throws IOException {
    TensorField noisy = Scans.noisy();
    int wild = noisy.foreground().voxels()[noisy.foreground().count() / 2 + 3];
    float[][] planes = new float[TensorField.COMPONENTS][];
    for (int component = 0; component < planes.length; component++) {
      planes[component] = noisy.plane(component).clone();
      // Still positive definite, so only the filter finds fault with it.
      planes[component][wild] *= 6;
    }
    open(Scans.write(new TensorField(noisy.grid(), planes), folder.resolve("wild.nii")));
    click("Display");
    Fx.run(() -> model.display().navigate(view -> view.withCursor(wild).fitted()));
    Fx.run(() -> robot.lookup("Mark repaired tensors").<CheckBox>query().fire());
    settle();

    PaneContent guided = Fx.get(model.filters().panes().get(1).content()::get);
    assertThat(guided.result().repaired().contains(wild)).isTrue();
    assertThat(List.of(isFramed(0, wild), isFramed(1, wild))).containsExactly(false, true);
  }

  @Test
  void aSavedFigureHasThreePlanesAndTheUnderlay() throws IOException {
    open(input);
    chosen.add(Grids.write(folder.resolve("t1.nii"), Grid.aligned(9, 9, 9, 20, 20, 20), at -> 5));
    push(KeyCode.U);
    push(KeyCode.P);
    Fx.run(() -> model.display().arrange(Arrangement.SINGLE));

    chosen.add(folder.resolve("figure.png"));
    push(KeyCode.SHORTCUT, KeyCode.P);

    BufferedImage figure = ImageIO.read(folder.resolve("figure.png").toFile());
    assertThat(figure.getWidth()).isGreaterThan(2 * figure.getHeight());
    for (int picture = 0; picture < 3; picture++) {
      // Beside the tissue, white anatomy is mixed with black.
      int x = figure.getWidth() * picture / 3 + figure.getWidth() / 100;
      assertThat(figure.getRGB(x, figure.getHeight() / 6) & 255).isEqualTo(153);
    }
  }

  private boolean isFramed(int pane, int voxel) {
    int width = (int) model.display().width();
    SliceView.Cell cell = view().cellOf(voxel, width, model.display().height());
    int corner = (int) (Math.round(cell.y()) * width + Math.round(cell.x()));
    return pixels(pane)[corner] == MarkLayer.COLOUR;
  }

  /** The first column, from the top. */
  private List<String> names() {
    Node table = robot.lookup("#label-table").query();
    return Fx.get(
        () ->
            table.lookupAll(".table-cell").stream()
                .map(Labeled.class::cast)
                .filter(cell -> cell.getGraphic() != null && isInSight(cell))
                .sorted(Comparator.comparingDouble(cell -> cell.localToScene(0, 0).getY()))
                .map(Labeled::getText)
                .toList());
  }

  private SliceView view() {
    return Fx.get(model.display().view()::get);
  }
}
