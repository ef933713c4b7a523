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
    Set<Outcome> shown = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (StudyInput scan : inputs.stream().filter(StudyInput::isScan).toList()) {
      Request request = recipe.request(scan);
      Outcome record = records.remove(scan.result());
      boolean current =
          record != null
              && record.request().asksSameAs(request)
              && (store.stands(record) || record.status() == Outcome.Status.FAILED);
      Outcome pending = Outcome.pending(scan.name(), scan.result(), request, List.of());
      shown.add(record != null && current ? record : pending);
      names.add(scan.name());
    }
    Set<String> made = new HashSet<>();
    records.values().stream().filter(store::stands).forEach(record -> made.add(record.input()));
    for (StudyInput other : inputs.stream().filter(input -> !input.isScan()).toList()) {
      Outcome passed = Outcome.passedOver(other.name(), other.candidate().reason());
      boolean leftOver = made.contains(other.name());
      if (leftOver && other.candidate().isLeftOutByChoice()) {
        continue;
      }
      shown.add(leftOver ? passed.noting(Outcome.LEFT_OVER) : passed);
      names.add(other.name());
    }
    records.values().stream()
        .filter(record -> !names.contains(record.input()))
        .filter(record -> store.stands(record) || failedElsewhere(record))
        .forEach(shown::add);
    return shown;
  }

  /** A study may be run a subject at a time, and the next run must not hide a failure. */
  private boolean failedElsewhere(Outcome record) {
    Path file = paths.fileOf(record.input());
    return record.status() == Outcome.Status.FAILED
        && Files.exists(file)
        && searched.stream().noneMatch(file::startsWith);
  }
}
