package org.ellipsa.cli;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.scan.ScanRequest;
import picocli.CommandLine.Option;

/** The options of every command that can take a scan of several series. */
final class SeriesOptions {
  @Option(
      names = "--with",
      paramLabel = "FILE",
      description =
          "A further series of the same head, fitted together with the first: another run, shell or phase encoding. In a DICOM folder, its number. Repeatable.")
  private List<String> series = new ArrayList<>();

  @Option(
      names = "--reversed",
      paramLabel = "FILE",
      description =
          "A scan or a lone b = 0 image of opposite phase encoding, used only to measure susceptibility distortion. In a DICOM folder, its number. Where corrections are auto, it is otherwise looked for in that folder or as BIDS says.")
  private List<String> reversed = new ArrayList<>();

  ScanRequest addTo(ScanRequest request) {
    return request.withSeries(series).withReversed(reversed);
  }
}
