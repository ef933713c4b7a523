package org.ellipsa.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ellipsa.study.internal.discovery.Inventory;
import org.ellipsa.study.internal.discovery.OutputPaths;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.Request;
import org.ellipsa.study.internal.records.StudyNotice;

/**
 * Where every candidate of a study stands, by the store that all shards and runs share.
 *
 * @param searched the files and folders that this run was given
 */
record StudyStatus(Inventory inventory, List<Path> searched, OutputPaths paths, RecordStore store) {
  /** The study's candidates, and what runs on other inputs have left in the output folder. */
  Set<Outcome> take(Recipe recipe) throws IOException {
    Map<String, Outcome> records = new HashMap<>();
    store.readAll().forEach(record -> records.put(record.result(), record));
    List<StudyInput> inputs = inventory.known();
    Map<String, Outcome> shown = new HashMap<>();
    for (StudyInput scan : inputs.stream().filter(StudyInput::isScan).toList()) {
      Request request = recipe.request(scan);
      Outcome record = records.remove(scan.result());
      boolean current =
          record != null
              && record.request().asksSameAs(request)
              && (store.stands(record) || record.status() == Outcome.Status.FAILED);
      Outcome pending = Outcome.pending(scan.name(), scan.result(), request, List.of());
      shown.put(scan.name(), record != null && current ? record : pending);
    }
    Set<String> made = new HashSet<>();
    records.values().stream().filter(store::stands).forEach(record -> made.add(record.input()));
    // As when --join was added or dropped, and the scan's result has another name now.
    for (Outcome old : records.values().stream().filter(store::stands).toList()) {
      Outcome now = shown.get(old.input());
      if (now != null) {
        shown.put(
            old.input(),
            now.noting(
                StudyNotice.EARLIER_RESULT.of(
                    "Its earlier result " + old.result() + " is still there",
                    "do not take it for this run's")));
      }
    }
    for (StudyInput other : inputs.stream().filter(input -> !input.isScan()).toList()) {
      Outcome passed = Outcome.passedOver(other.name(), other.candidate().reason());
      boolean leftOver = made.contains(other.name());
      if (leftOver && other.candidate().isLeftOutByChoice()) {
        continue;
      }
      shown.put(other.name(), leftOver ? passed.noting(Outcome.LEFT_OVER) : passed);
    }
    Set<Outcome> all = new HashSet<>(shown.values());
    records.values().stream()
        .filter(record -> !shown.containsKey(record.input()))
        .filter(record -> store.stands(record) || failedElsewhere(record))
        .forEach(all::add);
    return all;
  }

  /** A study may be run a subject at a time, and the next run must not hide a failure. */
  private boolean failedElsewhere(Outcome record) {
    Path file = paths.fileOf(record.input());
    return record.status() == Outcome.Status.FAILED
        && Files.exists(file)
        && searched.stream().noneMatch(file::startsWith);
  }
}
