package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ellipsa.correct.Polarity;
import org.ellipsa.correct.SeriesCorrector;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.load.BidsPartners;
import org.ellipsa.io.internal.load.Origin;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Looks beside a scan for images of opposite phase encoding: in its DICOM folder, or as BIDS says.
 */
final class PartnerSearch {
  /** Each must be read to be told. */
  private static final int MOST_CANDIDATES = 6;

  private PartnerSearch() {}

  /** The scan with the first candidate that its images confirm, unless it has both polarities. */
  static Gathering of(Gathering scan, ScanRequest request, Workers workers) throws FileException {
    List<Series> fitted = scan.fitted();
    if (fitted.isEmpty()) {
      return scan;
    }
    List<String> candidates = candidates(scan, request);
    if (candidates.isEmpty()
        || fitted.stream()
            .skip(1)
            .anyMatch(
                other ->
                    SeriesCorrector.compare(fitted.get(0), other, workers) == Polarity.OPPOSITE)) {
      return scan;
    }
    Gathering told = scan;
    for (String source : candidates) {
      try {
        FurtherInput partner = Gathering.member(request, source, false, scan.first(), workers);
        Polarity polarity =
            SeriesCorrector.compare(
                fitted.get(0), Objects.requireNonNull(partner.series()), workers);
        if (polarity == Polarity.OTHER_HEAD) {
          told =
              told.and(
                  List.of(),
                  ScanNotice.PARTNER_UNUSABLE.of(
                      partner.about().name()
                          + " is filed with this scan but does not show the same head, so it is not used",
                      "check whose it is"));
        } else if (polarity == Polarity.OPPOSITE) {
          return scan.and(
              List.of(partner),
              ScanNotice.PARTNER_FOUND.of(
                  partner.about().name()
                      + " has the opposite phase encoding, and is used to measure the distortion"));
        }
      } catch (FileException e) {
        String name = request.pathOf(source).map(ImagePaths::name).orElse("DICOM series " + source);
        told =
            told.and(
                List.of(),
                ScanNotice.PARTNER_UNUSABLE.of(
                    name + " may have the opposite phase encoding, but cannot be used",
                    "to learn why, give it with --reversed"));
      }
    }
    return told;
  }

  private static List<String> candidates(Gathering scan, ScanRequest request) throws FileException {
    Origin.Dicom dicom = scan.first().origin().dicom();
    Stream<String> all =
        dicom == null
            ? BidsPartners.of(request.file()).stream().map(Path::toString)
            : inFolder(request.file(), dicom.series());
    Set<Object> joined =
        scan.further().stream()
            .map(member -> identity(request, member.about().source()))
            .collect(Collectors.toSet());
    return all.filter(source -> !joined.contains(identity(request, source)))
        .limit(MOST_CANDIDATES)
        .toList();
  }

  private static Object identity(ScanRequest request, String source) {
    return request
        .pathOf(source)
        .<Object>map(path -> path.toAbsolutePath().normalize())
        .orElse(source);
  }

  /** The nearest in the session first, since the head and the shim change with time. */
  private static Stream<String> inFolder(Path named, String id) throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, Progress.NONE)) {
      List<String> all = folder.offered().stream().map(each -> each.series().id()).toList();
      List<String> partners =
          folder.partnersOf(folder.get(id, Progress.NONE)).stream()
              .map(each -> each.series().id())
              .toList();
      return partners.stream()
          .sorted(Comparator.comparingInt(other -> Math.abs(all.indexOf(other) - all.indexOf(id))));
    }
  }
}
