package org.ellipsa.io.internal.gradients;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.notice.Notice;

/** The JSON that dcm2niix or BIDS puts beside a scan. A damaged one only loses its hints. */
public final class ScanJson {
  /** The key under which images that Ellipsa has corrected carry their history. */
  public static final String HISTORY = "EllipsaHistory";

  private ScanJson() {}

  /** The files that describe an image, the nearest first. */
  public static List<Path> files(Path image) throws FileException {
    Set<Path> files =
        new LinkedHashSet<>(List.of(image.resolveSibling(ImageNames.stem(image) + ".json")));
    files.addAll(BidsInheritance.applicable(image, ".json"));
    return files.stream().filter(Files::isRegularFile).toList();
  }

  /** The keys of all those files, where a nearer file overrules a further one. */
  public static JsonObject of(Path image, Consumer<Notice> notices) throws FileException {
    JsonObject merged = new JsonObject();
    for (Path file : files(image)) {
      try {
        Json.read(file, "the scan's JSON").asMap().forEach(merged.asMap()::putIfAbsent);
      } catch (FileException e) {
        notices.accept(
            FileNotice.DAMAGED_JSON.of(
                ImagePaths.name(file)
                    + " is not valid JSON, so the direction of phase encoding is unknown"));
        break;
      }
    }
    return merged;
  }

  /** How a series was read out. The header wins, since a file may be resliced without its JSON. */
  public static Protocol protocol(JsonObject json, Header header) {
    Protocol stated = header.protocol();
    PhaseEncoding phase =
        PhaseEncoding.parse(Json.text(json, "PhaseEncodingDirection"))
            .or(
                () ->
                    PhaseEncoding.parse(Json.text(json, "PhaseEncodingAxis"))
                        .map(named -> new PhaseEncoding(named.axis(), 0)))
            .orElse(null);
    return Protocol.UNKNOWN
        .withPhaseEncoding(stated.phaseEncoding().orElse(phase))
        .withReadoutTime(stated.readoutTime().orElse(readoutTime(json)))
        .withEchoTime(stated.echoTime().orElse(Json.number(json, "EchoTime")))
        .withPartialFourier(Json.number(json, "PartialFourier"))
        .withSliceTiming(sliceTiming(json));
  }

  /** What BIDS says of a series, for a file of its images. */
  public static JsonObject of(Protocol protocol) {
    JsonObject json = new JsonObject();
    protocol
        .phaseEncoding()
        .ifPresent(
            phase ->
                json.addProperty(
                    phase.sign() == 0 ? "PhaseEncodingAxis" : "PhaseEncodingDirection",
                    phase.toString()));
    protocol.readoutTime().ifPresent(time -> json.addProperty("TotalReadoutTime", time));
    protocol.echoTime().ifPresent(time -> json.addProperty("EchoTime", time));
    protocol.partialFourier().ifPresent(share -> json.addProperty("PartialFourier", share));
    if (!protocol.sliceTiming().isEmpty()) {
      json.add("SliceTiming", Json.value(protocol.sliceTiming()));
    }
    return json;
  }

  private static double readoutTime(JsonObject json) {
    return DoubleStream.of(
            Json.number(json, "TotalReadoutTime"),
            Json.number(json, "EffectiveEchoSpacing") * (Json.number(json, "ReconMatrixPE") - 1),
            Json.number(json, "EstimatedTotalReadoutTime"))
        .filter(time -> time > 0)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static List<Double> sliceTiming(JsonObject json) {
    List<Double> times = new ArrayList<>();
    for (String time : Json.texts(json, "SliceTiming")) {
      times.add(NumberTable.parse(time).orElse(Double.NaN));
    }
    if (Json.text(json, "SliceEncodingDirection").endsWith("-")) {
      Collections.reverse(times);
    }
    return times.stream().allMatch(Double::isFinite) ? times : List.of();
  }
}
