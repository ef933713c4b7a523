package org.ellipsa.viewer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.task.Failure;

/** A user who gives prepared answers, and cancels when they run out. */
public final class ScriptedDialogs implements Dialogs {
  public final Queue<Path> files = new ConcurrentLinkedQueue<>();
  public final Queue<String> answers = new ConcurrentLinkedQueue<>();
  public final List<Path> suggestions = new ArrayList<>();
  public final List<String> questions = new ArrayList<>();
  public final List<String> errors = new ArrayList<>();
  public final List<String> notices = new ArrayList<>();
  public Unsaved answer = Unsaved.CANCEL;
  public boolean replace;
  public String series = "";
  public String clipboard = "";

  @Override
  public Optional<Path> chooseToOpen(String title, FileKind kind, Path near) {
    return Optional.ofNullable(files.poll());
  }

  @Override
  public Optional<Path> chooseFolder(String title, Path near) {
    return Optional.ofNullable(files.poll());
  }

  @Override
  public List<DicomSeries> tickSeries(
      String folder, List<DicomSeries> offered, Set<String> ticked) {
    questions.add("series " + offered.stream().map(DicomSeries::id).toList());
    return offered.stream().filter(each -> List.of(series.split(",")).contains(each.id())).toList();
  }

  @Override
  public Optional<DicomSeries> chooseSeries(String folder, List<DicomSeries> offered) {
    return tickSeries(folder, offered, Set.of()).stream().findFirst();
  }

  @Override
  public Optional<Path> chooseToSave(String title, FileKind kind, Path suggestion) {
    suggestions.add(suggestion);
    return Optional.ofNullable(files.poll());
  }

  @Override
  public boolean confirmReplace(List<Path> existing) {
    questions.add("replace " + existing.size());
    return replace;
  }

  @Override
  public Unsaved askAboutUnsaved(String result) {
    questions.add("save " + result);
    return answer;
  }

  @Override
  public int ask(String heading, String message, List<String> offered) {
    questions.add(heading);
    return answers.isEmpty() ? -1 : offered.indexOf(answers.remove());
  }

  @Override
  public void showError(String heading, Failure failure) {
    errors.add(failure.sentence());
  }

  @Override
  public void showNotice(String heading, String message) {
    notices.add(message);
  }

  @Override
  public void copyToClipboard(String text) {
    clipboard = text;
  }
}
