package org.ellipsa.io.internal.dicom;

import java.util.Optional;

/** How a file is encoded, by the UIDs of DICOM PS3.6, annex A. */
record TransferSyntax(String uid) {
  private static final String ROOT = "1.2.840.10008.1.2";

  boolean isBigEndian() {
    return uid.equals(ROOT + ".2");
  }

  boolean isDeflated() {
    return uid.equals(ROOT + ".1.99");
  }

  /** For a compressed file, the sentence to say if dcm2niix made nothing of it. */
  Optional<String> compression() {
    String tail = uid.startsWith(ROOT) ? uid.substring(ROOT.length()) : "";
    if (tail.matches("\\.4\\.8[01]")) {
      return advice("JPEG-LS", "dcmdjpls or ");
    } else if (tail.matches("\\.4\\.(9[0-3]|20[1-3])")) {
      return advice("JPEG 2000", "");
    } else if (tail.matches("\\.4\\.[5-7]\\d")) {
      return advice("JPEG", "dcmdjpeg or ");
    } else if (tail.equals(".5")) {
      return advice("RLE", "dcmdrle or ");
    } else if (isDeflated()) {
      return advice("deflate", "dcmconv +te or ");
    }
    return tail.startsWith(".4.") ? advice("a rare method", "") : Optional.empty();
  }

  private static Optional<String> advice(String method, String dcmtk) {
    return Optional.of(
        "Its files are compressed with "
            + method
            + ", which this dcm2niix cannot unpack; export them uncompressed, or unpack them with "
            + dcmtk
            + "gdcmconv -w.");
  }
}
