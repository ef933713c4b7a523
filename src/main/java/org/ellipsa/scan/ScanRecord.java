package org.ellipsa.scan;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.io.Finding;
import org.ellipsa.io.internal.result.PackedMask;
import org.ellipsa.io.internal.result.StoredSidecar;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.scan.internal.detect.ConventionNotice;
import org.ellipsa.scan.internal.history.CorrectionRecord;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/** What a history and a sidecar record of the scan that a result was made from. */
final class ScanRecord {
  private static final String FURTHER = "further";

  private ScanRecord() {}

  /** The step of reading, with the facts that a methods paragraph needs. */
  static History.Step reading(Scan scan) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", scan.name());
    facts.put("sha256", scan.checksum());
    facts.put("options", options(scan));
    if (!scan.further().isEmpty()) {
      facts.put(FURTHER, further(scan));
    }
    Grid grid = scan.grid();
    facts.put(
        "voxelMm",
        IntStream.range(0, 3).mapToObj(axis -> Math.rint(grid.spacing(axis) * 1e3) / 1e3).toList());
    scan.images()
        .map(DiffusionImages::table)
        .ifPresent(
            table -> {
              facts.put("unweighted", table.size() - Shells.weighted(table).length);
              facts.put(
                  "shells",
                  Shells.of(table).stream()
                      .map(
                          shell ->
                              new TreeMap<>(
                                  Map.of(
                                      "b",
                                      (int) Shells.bValue(table, shell),
                                      "images",
                                      shell.length)))
                      .toList());
            });
    return History.Step.of(History.READ, facts);
  }

  /** A sidecar's members, but for those that describe its own image. */
  static JsonObject sidecar(Result result) {
    Scan scan = result.scan();
    List<String> parts = List.of("order", "frame", "unit");
    List<Finding> findings = List.of(scan.order(), scan.frame(), scan.unit());
    List<String> unconfirmed = new ArrayList<>();
    JsonObject evidence = new JsonObject();
    for (int i = 0; i < parts.size(); i++) {
      Finding finding = findings.get(i);
      evidence.addProperty(parts.get(i), finding.basis() + ": " + finding.evidence());
      if (!finding.confirmed()) {
        unconfirmed.add(parts.get(i));
      }
    }
    JsonObject input = new JsonObject();
    input.addProperty("name", scan.name());
    input.addProperty("sha256", scan.checksum());
    input.add("options", Json.of(options(scan)));
    input.addProperty("fitted", scan.isRaw());
    input.add("companions", Json.of(scan.input().companions()));
    if (!scan.further().isEmpty()) {
      input.add(FURTHER, Json.value(further(scan)));
    }
    input.add("convention", StoredSidecar.of(scan.convention()));
    input.add("evidence", evidence);
    input.addProperty("foregroundVoxels", result.original().field().foreground().count());

    JsonObject json = new JsonObject();
    json.add("unconfirmed", Json.of(unconfirmed));
    json.add("input", input);
    json.add(CorrectionRecord.KEY, Json.of(CorrectionRecord.of(scan.corrections())));
    json.asMap().putAll(StoredHistory.members(result.history()).asMap());
    return json;
  }

  /** Adds the masks of filtered tensors, which are their input's where they were only converted. */
  static void addMasks(Result result, JsonObject sidecar) {
    if (!result.history().isFiltered()) {
      return;
    }
    Scan scan = result.scan();
    boolean changed =
        !result.field().equals(result.original().field()) || result.filtering().isPresent();
    Optional<Mask> foreground =
        changed
            ? Optional.of(result.field().foreground())
            : scan.input().recorded(StoredSidecar.FOREGROUND);
    foreground.ifPresent(mask -> sidecar.add(StoredSidecar.FOREGROUND, PackedMask.of(mask)));
    if (!result.hasOwnBackground()) {
      // Only a volume that was never masked has a scalp to be told from the brain.
      boolean unmasked =
          changed
              && result.notices().stream()
                  .anyMatch(notice -> notice.is(ConventionNotice.AUTOMATIC_FOREGROUND));
      (unmasked ? result.brain() : scan.input().recorded(StoredSidecar.BRAIN))
          .ifPresent(mask -> sidecar.add(StoredSidecar.BRAIN, PackedMask.of(mask)));
    }
  }

  private static List<Map<String, String>> further(Scan scan) {
    return scan.further().stream()
        .<Map<String, String>>map(
            other ->
                new TreeMap<>(
                    Map.of(
                        "role",
                        other.fitted() ? "with" : "reversed",
                        "name",
                        other.name(),
                        "sha256",
                        other.checksum())))
        .toList();
  }

  private static List<String> options(Scan scan) {
    return StoredSidecar.words(scan.request().options());
  }
}
