package org.ellipsa.viewer.internal.dialogs;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.viewer.internal.task.Failure;
import org.jspecify.annotations.Nullable;

/** Everything that the models ask or tell the user. */
public interface Dialogs {
  /** A kind of file, with its name patterns. */
  record FileKind(String title, List<String> patterns) {}

  /** What to do with a result that has not been saved. */
  enum Unsaved {
    SAVE,
    DISCARD,
    CANCEL
  }

  /** Asks for an existing file, starting in the folder of {@code near}. */
  Optional<Path> chooseToOpen(String title, FileKind kind, @Nullable Path near);

  /** Asks for an existing folder, starting in the folder of {@code near}. */
  Optional<Path> chooseFolder(String title, @Nullable Path near);

  /** Asks which of a DICOM folder's series to open as one scan; none if it is cancelled. */
  List<DicomSeries> tickSeries(String folder, List<DicomSeries> series, Set<String> ticked);

  /** Asks for one of a DICOM folder's series, such as a T1. */
  Optional<DicomSeries> chooseSeries(String folder, List<DicomSeries> series);

  /** Asks for a name to save under. The user has agreed to replace the file if it exists. */
  Optional<Path> chooseToSave(String title, FileKind kind, Path suggestion);

  boolean confirmReplace(List<Path> files);

  Unsaved askAboutUnsaved(String result);

  /** Asks a question with a button for each answer, and gives its index; −1 if it is cancelled. */
  int ask(String heading, String message, List<String> answers);

  void showError(String heading, Failure failure);

  void showNotice(String heading, String message);

  void copyToClipboard(String text);
}
