package org.ellipsa.io.internal.dicom;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ellipsa.io.internal.text.Checksum;

/** Finds the files of a series that were exported twice, perhaps under new UIDs. */
final class Duplicates {
  private Duplicates() {}

  /** The first of each set of files that have the same place in the series and the same pixels. */
  static List<DicomHeader> removedFrom(List<DicomHeader> files) {
    Map<List<?>, List<DicomHeader>> byPlace = new HashMap<>();
    files.forEach(file -> byPlace.computeIfAbsent(place(file), key -> new ArrayList<>()).add(file));
    Set<DicomHeader> copies = new HashSet<>();
    for (List<DicomHeader> rivals : byPlace.values()) {
      Set<String> pixels = new HashSet<>();
      Map<String, TransferSyntax> encodings = new HashMap<>();
      for (DicomHeader file : rivals.size() > 1 ? rivals : List.<DicomHeader>of()) {
        // A copy that was compressed has other bytes, but keeps its UID.
        String uid = file.data().text(Tag.SOP_INSTANCE_UID);
        TransferSyntax first = encodings.computeIfAbsent(uid, key -> file.syntax());
        if (!pixels.add(checksum(file)) || (!uid.isEmpty() && !first.equals(file.syntax()))) {
          copies.add(file);
        }
      }
    }
    return files.stream().filter(file -> !copies.contains(file)).toList();
  }

  /** What a file and its copy have in common, short of their pixels. */
  static List<?> place(DicomHeader file) {
    DicomFrame frame = file.frames().get(0);
    return Arrays.asList(
        file.instance(),
        file.data().text(Tag.ACQUISITION_NUMBER),
        file.data().text(Tag.ACQUISITION_TIME),
        file.contrast(),
        frame.position(),
        frame.encoding());
  }

  private static String checksum(DicomHeader file) {
    MessageDigest digest = Checksum.start();
    try (InputStream in = Files.newInputStream(file.file())) {
      in.skipNBytes(file.syntax().isDeflated() ? 0 : file.parsed().pixelsAt());
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return Checksum.finish(digest);
    } catch (IOException foundOnConverting) {
      return file.file().toString();
    }
  }
}
