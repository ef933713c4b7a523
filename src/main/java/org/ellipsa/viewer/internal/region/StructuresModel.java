package org.ellipsa.viewer.internal.region;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.SliceView;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.undo.Undoable;
import org.ellipsa.volume.TensorField;
import org.ellipsa.workspace.internal.structures.Definition;
import org.ellipsa.workspace.internal.structures.MidsagittalPlane;
import org.ellipsa.workspace.internal.structures.MirrorImage;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.ellipsa.workspace.internal.structures.SymmetrySearch;
import org.jspecify.annotations.Nullable;

/** The named regions and bundles of the open scan, and the one that is selected. */
public final class StructuresModel {
  private final LatestService<Optional<MidsagittalPlane>> search =
      new LatestService<>("finding the midline");
  private final Undoable<StructureSet> structures;
  private final IntegerProperty selectedId = new SimpleIntegerProperty();
  private final ObservableValue<@Nullable Structure> selected;
  private final BooleanProperty tableShown = new SimpleBooleanProperty();
  private final ViewerModel model;

  /** Of the open scan; null until it is first needed. */
  private @Nullable MidsagittalPlane midline;

  public StructuresModel(ViewerModel model) {
    this.model = model;
    structures = model.undo().value(StructureSet.EMPTY);
    selected = Bindings.createObjectBinding(this::findSelected, structures.property(), selectedId);
    model.activities().announce(search, () -> "Finding the midline…", search::abandon);
    // Regions belong to one head, even if the next has the same grid.
    model.display().onStop(() -> restore(StructureSet.EMPTY));
    model.scans().scan().subscribe((before, now) -> midline = null);
  }

  public ReadOnlyObjectProperty<StructureSet> all() {
    return structures.property();
  }

  /** Null only while there are none. */
  public ObservableValue<@Nullable Structure> selected() {
    return selected;
  }

  /** While false, only the selected structure needs its estimate. */
  BooleanProperty tableShown() {
    return tableShown;
  }

  public void select(Structure structure) {
    selectedId.set(structure.id());
  }

  /** Takes up a set with nothing to undo. */
  public void restore(StructureSet set) {
    search.abandon();
    structures.reset(set);
    selectedId.set(0);
  }

  /** Adds a structure and selects it. Without a name, it gets a number. */
  public Structure add(String step, String name, Definition definition) {
    Structure added = structures.get().create(name, definition);
    structures.set(step, structures.get().with(added));
    select(added);
    return added;
  }

  /** Changes a structure as it is now, if it still exists. */
  public void change(String step, Structure which, UnaryOperator<Structure> change) {
    StructureSet now = structures.get();
    now.find(which.id()).ifPresent(found -> structures.set(step, now.with(change.apply(found))));
  }

  /** A blank name changes nothing. */
  public void rename(Structure which, String name) {
    if (!which.withName(name).name().isEmpty()) {
      change("Rename the " + which.kind(), which, now -> now.withName(name));
    }
  }

  void recolour(Structure which, int colour) {
    change("Change the colour", which, now -> now.withColour(colour));
  }

  public void show(Structure which, boolean shown) {
    change((shown ? "Show the " : "Hide the ") + which.kind(), which, now -> now.withShown(shown));
  }

  public void deleteSelected() {
    Structure doomed = selected.getValue();
    if (doomed != null) {
      List<Structure> before = structures.get().all();
      int next = before.indexOf(doomed) + 1;
      structures.set("Delete the " + doomed.kind(), structures.get().without(doomed.id()));
      selectedId.set(next < before.size() ? before.get(next).id() : 0);
      model.say("Deleted " + doomed.name() + ". Undo brings it back.");
    }
  }

  ObservableValue<Boolean> canMirror() {
    return selected.map(now -> MirrorImage.exists(now.definition()));
  }

  /** Adds the selected structure's mirror image, once the head's midline is known. */
  public void mirrorSelected() {
    Structure original = selected.getValue();
    OpenScan scan = model.scans().scan().get();
    if (original == null || scan == null) {
      return;
    }
    if (midline != null) {
      mirror(original.id(), midline);
      return;
    }
    TensorField head = Objects.requireNonNullElse(scan.brain(), scan.field());
    search.request(
        progress -> SymmetrySearch.find(head, head.foreground(), progress),
        found -> {
          midline = found.orElse(null);
          found.ifPresentOrElse(
              plane -> mirror(original.id(), plane),
              () -> refuseMirror("The scan has no clear plane of symmetry"));
        },
        failure -> model.dialogs().showError("The midline was not found", failure));
  }

  /** Puts the cursor on the voxel of a region that is nearest to its centre. */
  public void goTo(Roi region) {
    SliceView view = model.display().view().get();
    if (view != null && !region.testOn(view.grid()).test(view.cursor())) {
      Roi here = region.on(view.grid());
      VoxelSpace space = VoxelSpace.of(view.grid());
      Vec3 centre = Vec3.of(here.centre());
      here.voxels()
          .boxed()
          .min(Comparator.comparingDouble(voxel -> space.centreOf(voxel).minus(centre).length()))
          .ifPresent(voxel -> model.display().navigate(now -> now.withCursor(voxel)));
      model.display().revealCursor();
    }
  }

  private void mirror(int id, MidsagittalPlane plane) {
    StructureSet now = structures.get();
    Structure original = now.find(id).orElse(null);
    if (original == null || !MirrorImage.exists(original.definition())) {
      return;
    }
    MirrorImage image = MirrorImage.of(original.definition(), plane).orElse(null);
    if (image == null) {
      refuseMirror("The mirror image of " + original.name() + " would lie outside the scan");
      return;
    }
    StructureSet next = image.addTo(now, original);
    structures.set("Mirror the " + original.kind(), next);
    select(next.all().get(now.all().indexOf(original) + 1));
    model.say("Mirrored in the head's midline. No head is quite symmetric: check the outline.");
  }

  private void refuseMirror(String cause) {
    model
        .dialogs()
        .showError(
            "Nothing was mirrored", Failure.refusal(cause + "; draw the other side yourself."));
  }

  private @Nullable Structure findSelected() {
    List<Structure> all = structures.get().all();
    return structures
        .get()
        .find(selectedId.get())
        .orElse(all.isEmpty() ? null : all.get(all.size() - 1));
  }
}
