package org.ellipsa.viewer.internal.dialogs;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.control.Alert;
import javafx.scene.control.Alert.AlertType;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.Region;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.FileChooser.ExtensionFilter;
import javafx.stage.Window;
import org.controlsfx.dialog.ExceptionDialog;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.viewer.internal.task.Failure;
import org.jspecify.annotations.Nullable;

/** The system's file choosers, and plain alerts over the window. */
public class WindowDialogs implements Dialogs {
  private final Window owner;

  public WindowDialogs(Window owner) {
    this.owner = owner;
  }

  @Override
  public Optional<Path> chooseToOpen(String title, FileKind kind, @Nullable Path near) {
    FileChooser chooser = chooser(title, kind, near);
    chooser.getExtensionFilters().add(new ExtensionFilter("All files", "*"));
    return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
  }

  @Override
  public Optional<Path> chooseFolder(String title, @Nullable Path near) {
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(title);
    folderOf(near).ifPresent(chooser::setInitialDirectory);
    return Optional.ofNullable(chooser.showDialog(owner)).map(File::toPath);
  }

  @Override
  public List<DicomSeries> tickSeries(String folder, List<DicomSeries> series, Set<String> ticked) {
    String heading =
        folder
            + " holds "
            + series.size()
            + (series.size() == 1 ? " usable series" : " diffusion series");
    SeriesDialog dialog = dressed(new SeriesDialog(true), heading, "");
    return dialog.ask(series, ticked);
  }

  @Override
  public Optional<DicomSeries> chooseSeries(String folder, List<DicomSeries> series) {
    return dressed(new SeriesDialog(false), "Choose a series of " + folder, "")
        .ask(series, Set.of())
        .stream()
        .findFirst();
  }

  @Override
  public Optional<Path> chooseToSave(String title, FileKind kind, Path suggestion) {
    FileChooser chooser = chooser(title, kind, suggestion);
    chooser.setInitialFileName(suggestion.getFileName().toString());
    return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
  }

  @Override
  public boolean confirmReplace(List<Path> files) {
    ButtonType replace = new ButtonType("Replace", ButtonData.OTHER);
    String names =
        files.stream().map(file -> file.getFileName().toString()).collect(Collectors.joining("\n"));
    String heading = files.size() == 1 ? "Replace this file?" : "Replace these files?";
    return alert(AlertType.WARNING, heading, names, replace, ButtonType.CANCEL)
        .showAndWait()
        .filter(replace::equals)
        .isPresent();
  }

  @Override
  public Unsaved askAboutUnsaved(String result) {
    ButtonType save = new ButtonType("Save…", ButtonData.YES);
    ButtonType discard = new ButtonType("Don't save", ButtonData.NO);
    String message = "The result of " + result + " with your settings has not been saved.";
    return alert(
            AlertType.WARNING, "Save the result first?", message, save, discard, ButtonType.CANCEL)
        .showAndWait()
        .map(Map.of(save, Unsaved.SAVE, discard, Unsaved.DISCARD)::get)
        .orElse(Unsaved.CANCEL);
  }

  @Override
  public int ask(String heading, String message, List<String> answers) {
    List<ButtonType> buttons = new ArrayList<>();
    answers.forEach(
        answer ->
            buttons.add(
                new ButtonType(answer, buttons.isEmpty() ? ButtonData.YES : ButtonData.NO)));
    Alert alert =
        alert(AlertType.CONFIRMATION, heading, message, buttons.toArray(ButtonType[]::new));
    alert.getButtonTypes().add(ButtonType.CANCEL);
    return alert.showAndWait().map(buttons::indexOf).orElse(-1);
  }

  @Override
  public void showError(String heading, Failure failure) {
    Throwable fault = failure.fault();
    if (fault == null) {
      alert(AlertType.ERROR, heading, failure.sentence(), ButtonType.CLOSE).show();
    } else {
      ExceptionDialog dialog = dressed(new ExceptionDialog(fault), heading, failure.sentence());
      // The theme's sign for an error, in place of ControlsFX's own.
      dialog.getDialogPane().getStyleClass().remove("exception-dialog");
      dialog.getDialogPane().getStyleClass().addAll("alert", "error");
      dialog.show();
    }
  }

  @Override
  public void showNotice(String heading, String message) {
    alert(AlertType.INFORMATION, heading, message, ButtonType.CLOSE).show();
  }

  @Override
  public void copyToClipboard(String text) {
    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
  }

  private Alert alert(AlertType type, String heading, String message, ButtonType... buttons) {
    return dressed(new Alert(type, "", buttons), heading, message);
  }

  private <D extends Dialog<?>> D dressed(D dialog, String heading, String message) {
    dialog.initOwner(owner);
    dialog.setTitle("Ellipsa");
    dialog.setHeaderText(heading);
    dialog.getDialogPane().setContent(null);
    dialog.setContentText(message);
    dialog.getDialogPane().setPrefWidth(520);
    dialog.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
    return dialog;
  }

  private static FileChooser chooser(String title, FileKind kind, @Nullable Path near) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.getExtensionFilters().add(new ExtensionFilter(kind.title(), kind.patterns()));
    folderOf(near).ifPresent(chooser::setInitialDirectory);
    return chooser;
  }

  private static Optional<File> folderOf(@Nullable Path near) {
    Path folder = near == null ? Path.of("").toAbsolutePath() : near.toAbsolutePath().getParent();
    return Optional.ofNullable(folder).filter(Files::isDirectory).map(Path::toFile);
  }
}
