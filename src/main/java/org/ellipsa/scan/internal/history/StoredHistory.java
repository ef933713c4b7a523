package org.ellipsa.scan.internal.history;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ellipsa.io.Finding;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.load.LoadedSeries;
import org.ellipsa.io.internal.load.LoadedTensors;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.History;

/** A history in a sidecar. Its last step also fills the members that every release has had. */
public final class StoredHistory {
  private static final String KEY = "history";

  private StoredHistory() {}

  /** How a file was made; empty if Ellipsa did not write it. */
  public static History of(LoadedFile loaded) {
    if (loaded instanceof LoadedSeries series) {
      return new History(series.history().stream().map(StoredHistory::step).toList());
    }
    LoadedTensors file = (LoadedTensors) loaded;
    if (file.sidecar() == null) {
      return History.EMPTY;
    }
    return file.record().map(sidecar -> of(sidecar.json())).orElse(History.EMPTY.and(unknown()));
  }

  public static History of(JsonObject sidecar) {
    return sidecar.has(KEY)
        ? new History(Json.objects(sidecar, KEY).stream().map(StoredHistory::step).toList())
        : migrated(sidecar);
  }

  /** What the user should know of a file's past. */
  public static List<Notice> notices(History past) {
    List<Notice> notices = new ArrayList<>();
    if (past.last(History.UNKNOWN).isPresent()) {
      notices.add(
          ScanNotice.UNKNOWN_HISTORY.of(
              "The file's history is unknown, since its sidecar no longer matches it or does not go back to the scan; it may have been filtered"));
    }
    for (History.Step step : past.all(History.FILTER)) {
      History.Label label = SettingsRecord.label(step.settings());
      notices.add(
          ScanNotice.FILTERED_BEFORE.of(
              "The file was filtered by "
                  + step.program()
                  + ": "
                  + label.method()
                  + ", "
                  + label.settings()));
    }
    return notices;
  }

  /** The members of a sidecar that follow from a history, which must have a step. */
  public static JsonObject members(History history) {
    History.Step last = operation(history);
    JsonObject json = new JsonObject();
    json.addProperty("operation", last.operation());
    Map<String, Object> settings = new LinkedHashMap<>(last.settings());
    Object repaired = settings.remove(SettingsRecord.REPAIRED);
    json.add("settings", Json.of(settings));
    history
        .last(History.CORRECT)
        .ifPresent(step -> json.add(CorrectionRecord.KEY, Json.of(step.settings())));
    json.add("repairs", Json.of(Map.of("voxels", Objects.requireNonNullElse(repaired, 0))));
    json.add("warnings", Json.of(Notice.warnings(history.notices())));
    json.add("notices", Json.of(Notice.notes(history.notices())));
    json.addProperty("verdict", history.verdict().level().toString());
    json.add(KEY, steps(history));
    return json;
  }

  public static JsonArray steps(History history) {
    JsonArray steps = new JsonArray();
    history.steps().forEach(step -> steps.add(json(step)));
    return steps;
  }

  /** The step that names a run: the last, unless that only cut the result down to the brain. */
  public static History.Step operation(History history) {
    List<History.Step> steps = history.steps();
    int last = steps.size() - 1;
    return steps.get(
        last > 0 && steps.get(last).operation().equals(History.BRAIN) ? last - 1 : last);
  }

  /** Sentences that have no code. */
  public static List<Notice> uncoded(List<String> notes, List<String> warnings) {
    return Stream.concat(
            notes.stream().map(text -> uncoded(ScanNotice.RECORDED_NOTE, text)),
            warnings.stream().map(text -> uncoded(ScanNotice.RECORDED_WARNING, text)))
        .toList();
  }

  private static Notice uncoded(ScanNotice kind, String sentence) {
    return kind.of(sentence.replaceFirst("\\.$", ""));
  }

  public static JsonObject json(Notice notice) {
    JsonObject json = new JsonObject();
    json.addProperty("code", notice.code());
    json.addProperty("severity", notice.severity().toString());
    json.addProperty("finding", notice.finding());
    json.addProperty("remedy", notice.remedy());
    return json;
  }

  private static JsonObject json(History.Step step) {
    JsonObject json = new JsonObject();
    json.addProperty("operation", step.operation());
    json.addProperty("program", step.program());
    json.add("settings", Json.of(step.settings()));
    JsonArray notices = new JsonArray();
    step.notices().forEach(notice -> notices.add(json(notice)));
    json.add("notices", notices);
    return json;
  }

  private static History.Step step(JsonObject json) {
    return new History.Step(
        printable(json, "operation"),
        printable(json, "program"),
        Json.values(Json.object(json, "settings")),
        Json.objects(json, "notices").stream().map(StoredHistory::notice).toList());
  }

  /** A severity of a later release is no reason to trust the scan. */
  private static Notice notice(JsonObject json) {
    Notice.Severity severity =
        Arrays.stream(Notice.Severity.values())
            .filter(known -> known.toString().equals(Json.text(json, "severity")))
            .findFirst()
            .orElse(Notice.Severity.WARNING);
    return new Notice(
        printable(json, "code"), severity, printable(json, "finding"), printable(json, "remedy"));
  }

  /** Releases 1.0.0 and 1.1.0 recorded their own run alone. */
  private static History migrated(JsonObject sidecar) {
    String program = printable(sidecar, "program");
    JsonObject input = Json.object(sidecar, "input");
    History history = History.EMPTY;
    if (Json.text(input, "fitted").equals("true")) {
      JsonObject corrections = Json.object(sidecar, CorrectionRecord.KEY);
      List<Notice> restless =
          Json.text(corrections, "tooRestless").equals("true")
              ? List.of(
                  ScanNotice.RECORDED_RESTLESS.of(
                      "The head moved too much to trust the scan that these tensors were fitted to"))
              : List.of();
      history =
          history
              .and(
                  new History.Step(
                      History.CORRECT, program, CorrectionRecord.migrated(sidecar), restless))
              .and(new History.Step(History.FIT, program, Map.of(), List.of()));
    } else if (Json.text(Json.object(input, "evidence"), "order")
        .startsWith(Finding.Basis.RECORDED + ":")) {
      // Its input was a result too.
      history = history.and(unknown());
    }
    String operation = printable(sidecar, "operation");
    if (!operation.equals(History.FIT)) {
      history =
          history.and(
              new History.Step(
                  operation, program, Json.values(Json.object(sidecar, "settings")), List.of()));
    }
    return history.steps().isEmpty()
        ? history
        : history.noting(uncoded(Json.texts(sidecar, "notices"), Json.texts(sidecar, "warnings")));
  }

  private static History.Step unknown() {
    return new History.Step(History.UNKNOWN, "", Map.of(), List.of());
  }

  /** A sidecar's text is printed, and must not drive the terminal. */
  private static String printable(JsonObject json, String key) {
    return Json.text(json, key).replaceAll("\\p{Cc}", "?");
  }
}
