package org.ellipsa.study.internal.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.SeriesNotice;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.notice.Notice;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.Request;

/** Tells when a study's results were not all made alike, which could pass for a group's effect. */
final class ConsistencyCheck {
  private ConsistencyCheck() {}

  /** Sentences on the whole study. */
  static List<String> of(List<Outcome> scans, RecordStore store) {
    List<Outcome> done = scans.stream().filter(Outcome::isDone).toList();
    List<Request> made = done.stream().map(Outcome::request).toList();
    List<String> sentences = new ArrayList<>();
    Map<String, Long> programs = count(made, Request::program);
    if (programs.size() > 1) {
      sentences.add(
          "The study mixes results of different versions, which filter differently ("
              + listed(programs, " by Ellipsa ")
              + "); before comparing subjects, make them all again with --force.");
    } else if (!made.isEmpty() && !programs.containsKey(Release.version())) {
      sentences.add(
          "The results were made by Ellipsa %s and are kept; --force makes them again with %s."
              .formatted(made.get(0).program(), Release.version()));
    }
    Map<String, Long> corrections = count(made, ConsistencyCheck::corrections);
    if (corrections.size() > 1) {
      sentences.add(
          "The study mixes raw scans that were corrected differently ("
              + listed(corrections, " with --corrections ")
              + "); before comparing subjects, run it on all of them with the same corrections.");
    }
    long undistorted = having(done, SeriesNotice.DISTORTION_CORRECTED);
    long distorted = having(done, SeriesNotice.DISTORTION_REMAINS);
    if (undistorted > 0 && distorted > 0) {
      sentences.add(
          "Susceptibility distortion was undone in %s, but remains in %s with no partner of opposite phase encoding (see distortion_mm); find those partners, or treat all alike by leaving susceptibility out of --corrections."
              .formatted(Escapes.count(undistorted, "scan"), distorted));
    }
    long overBrain = done.stream().filter(scan -> scan.quality().overBrain()).count();
    if (overBrain > 0 && overBrain < done.size()) {
      sentences.add(
          "The summary's figures are of the brain for %s and of all tissue for %s (see measured_over); compare only like with like, or add --all-tissue."
              .formatted(Escapes.count(overBrain, "scan"), done.size() - overBrain));
    }
    long unlabelled = done.stream().filter(scan -> !store.hasRegions(scan)).count();
    if (unlabelled > 0 && unlabelled < made.size()) {
      sentences.add(
          "%s lacks %s; run the whole study with its labels."
              .formatted(RegionTable.NAME, Escapes.count(unlabelled, "finished scan")));
    }
    return sentences;
  }

  /** A sentence if no scan had its distortion undone, though that was wanted. */
  static Optional<String> distortionEverywhere(List<Outcome> scans) {
    long distorted = having(scans, SeriesNotice.DISTORTION_REMAINS);
    return distorted == 0 || having(scans, SeriesNotice.DISTORTION_CORRECTED) > 0
        ? Optional.empty()
        : Optional.of(
            "Susceptibility distortion remains in "
                + Escapes.count(distorted, "scan")
                + ", since no images of opposite phase encoding were found.");
  }

  private static long having(List<Outcome> scans, Notice.Kind kind) {
    return scans.stream()
        .filter(scan -> scan.notices().stream().anyMatch(notice -> notice.is(kind)))
        .count();
  }

  /** Today's "auto" by that name, and an earlier one spelled out. */
  private static String corrections(Request request) {
    String full = request.correctionsInFull();
    return full.equals(Corrections.AUTO.spelledOut()) ? Corrections.AUTO.toString() : full;
  }

  private static Map<String, Long> count(List<Request> made, Function<Request, String> trait) {
    return made.stream()
        .map(trait)
        .filter(value -> !value.isEmpty())
        .collect(groupingBy(Function.identity(), TreeMap::new, counting()));
  }

  private static String listed(Map<String, Long> counts, String link) {
    return counts.entrySet().stream()
        .map(count -> count.getValue() + link + count.getKey())
        .collect(joining(", "));
  }
}
