package org.ellipsa.viewer.internal.save;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Presets;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.Remedies;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.tuning.FiltersModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.undo.UndoStack;

/** Keeps the selected pane: as tensors, as maps, as a preset or as a command. */
public final class SaveModel {
  /** The share of a save's progress bar that is kept for correcting and filtering. */
  private static final double COMPUTING = 0.5;

  private final ObjectProperty<Optional<Target>> target =
      new SimpleObjectProperty<>(Optional.empty());
  private final SaveService writes;

  private final FiltersModel filters;
  private final CorrectionModel corrections;
  private final Dialogs dialogs;
  private final UndoStack undo;
  private final BooleanProperty brainOnly = new SimpleBooleanProperty();
  private final List<Path> loadedPresets = new ArrayList<>();

  public SaveModel(
      FiltersModel filters,
      CorrectionModel corrections,
      SaveService writes,
      Dialogs dialogs,
      UndoStack undo) {
    this.undo = undo;
    this.corrections = corrections;
    this.filters = filters;
    this.writes = writes;
    this.dialogs = dialogs;

    writes.protect(() -> InputFiles.none().and(loadedPresets, "a loaded preset"));
  }

  /** Forgets what belonged to the last scan. */
  public void restart() {
    target.set(Optional.empty());
    brainOnly.set(false);
    loadedPresets.clear();
  }

  /** The convention to save in, which the user sets; empty keeps the input's. */
  public ObjectProperty<Optional<Target>> target() {
    return target;
  }

  /** Whether tensors and maps are saved with zeros outside the brain, which the user sets. */
  public BooleanProperty brainOnly() {
    return brainOnly;
  }

  /** A convention by the name of its tool. */
  public static String title(Target target) {
    return switch (target) {
      case FSL -> "FSL";
      case MRTRIX -> "MRtrix";
      case ANTS -> "ANTs";
      case DIPY -> "DIPY";
      case NRRD -> "3D Slicer";
    };
  }

  public SaveService writes() {
    return writes;
  }

  public void saveResult() {
    selected().ifPresent(this::saveResult);
  }

  public void saveMaps() {
    selected().ifPresent(this::saveMaps);
  }

  public void savePreset() {
    Settings settings = filters.settings().getValue();
    Optional<SaveRequest> result = selected();
    if (settings == null || result.isEmpty()) {
      return;
    }
    Path stem = result.get().stem().resolveSibling(settings.method().name() + "_preset");
    writes
        .chooseName("Save the settings as a preset", FileKinds.PRESET, stem, ".json")
        .ifPresent(
            file ->
                writes.start(
                    OpenScan.nameOf(file),
                    progress -> {
                      Presets.write(settings, result.get().corrections(), file, true);
                      return List.of();
                    },
                    () -> {}));
  }

  public void loadPreset() {
    Path near = selected().map(SaveRequest::stem).orElse(null);
    Optional<Path> file = dialogs.chooseToOpen("Load a preset", FileKinds.PRESET, near);
    if (file.isPresent()) {
      try {
        use(file.get(), Presets.read(file.get()), Presets.corrections(file.get()));
      } catch (FileException e) {
        dialogs.showError("The preset cannot be used", Failure.of("loading a preset", e));
      }
    }
  }

  public void copyCommand() {
    Settings settings = filters.settings().getValue();
    Optional<SaveRequest> result = selected();
    if (settings != null && result.isPresent()) {
      OpenScan scan = result.get().shown().scan();
      boolean alone = filters.pane().getValue().keptUncorrected().get() && scan.hasSeveralSeries();
      List<String> words =
          result
              .get()
              .command(
                  alone ? scan.requestOfFirstSeries() : scan.scan().request(),
                  settings,
                  target.get().orElse(null));
      dialogs.copyToClipboard(ShellQuoting.ofThisComputer().line(words));
      writes.say("Copied the command to the clipboard.");
    }
  }

  /** A preset's corrections hold for the whole window, so a change is announced. */
  private void use(Path preset, Settings settings, Corrections with) {
    boolean changes = corrections.isRaw().get() && !with.equals(corrections.wanted().get());
    undo.asOneStep(
        "Load a preset",
        () -> {
          corrections.want(with);
          filters.use(settings, with);
        });
    loadedPresets.add(preset);
    String turned =
        with.equals(Corrections.NONE)
            ? ", which turns corrections off"
            : ", which sets corrections to " + with;
    writes.say("Loaded " + OpenScan.nameOf(preset) + (changes ? turned : "") + ".");
  }

  private void saveResult(SaveRequest result) {
    Target tool = target.get().orElse(null);
    Settings wanted = result.wanted();
    writes
        .chooseName(
            "Save the tensors: " + PaneContent.titleOf(wanted),
            FileKinds.IMAGES,
            result.stem(),
            result.ending(tool),
            file -> !ImageNames.extension(file).isEmpty())
        .ifPresent(
            file -> {
              resume();
              writes.start(
                  OpenScan.nameOf(file),
                  write(writes.plan().tensors(file, tool), result),
                  () ->
                      Optional.ofNullable(wanted)
                          .ifPresent(saved -> filters.markSaved(saved, result.corrections())));
            });
  }

  private void saveMaps(SaveRequest result) {
    Optional<Path> prefix =
        dialogs
            .chooseToSave("Save the maps under a common prefix", FileKinds.IMAGES, result.stem())
            .filter(chosen -> writes.mayReplace(writes.plan().maps(chosen).files()));
    if (prefix.isEmpty()) {
      return;
    }
    resume();
    writes.start(
        "the maps " + ImageNames.stem(prefix.get()) + "_*",
        write(writes.plan().maps(prefix.get()), result),
        () -> {});
  }

  private static Job<List<String>> write(OutputPlan plan, SaveRequest request) {
    return progress -> {
      plan.check();
      Result result = request.result(progress.stage(0, COMPUTING));
      List<Notice> told = new ArrayList<>(plan.write(result, progress.stage(COMPUTING, 1)));
      result.notices().stream()
          .filter(
              notice -> notice.is(ScanNotice.ALREADY_FILTERED) || notice.is(ScanNotice.NOT_A_HEAD))
          .forEach(told::add);
      return Remedies.ranked(told).stream().map(Notice::toString).toList();
    };
  }

  /** A pane that was stopped goes on to show what is being saved. */
  private void resume() {
    PaneModel pane = filters.pane().getValue();
    if (!pane.keptUncorrected().get()) {
      corrections.resume();
    }
    if (!pane.updating().get()) {
      pane.refresh();
    }
  }

  private Optional<SaveRequest> selected() {
    PaneModel pane = filters.pane().getValue();
    return Optional.ofNullable(pane.content().get()).map(content -> request(pane, content));
  }

  private SaveRequest request(PaneModel pane, PaneContent content) {
    Job<OpenScan> scan =
        pane.keptUncorrected().get() ? corrections.screened() : corrections.finished();
    return new SaveRequest(
        content, pane.settings().get(), filters.correctionsOf(pane), scan, brainOnly.get());
  }
}
