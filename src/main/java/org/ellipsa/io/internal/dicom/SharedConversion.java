package org.ellipsa.io.internal.dicom;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ellipsa.io.FileException;
import org.ellipsa.volume.Progress;

/** One conversion of a folder for all who have it open, which goes when the last lets go. */
final class SharedConversion {
  /** Guards the counts of users too. */
  private static final Map<DicomFiles, SharedConversion> OPEN = new HashMap<>();

  private final DicomFiles files;

  /** The last is current. Those of files that have since changed may still be read. */
  private final List<Conversion> conversions = new CopyOnWriteArrayList<>();

  private List<String> stamps = List.of();
  private int users;

  private SharedConversion(DicomFiles files) {
    this.files = files;
  }

  static SharedConversion acquire(Path named) {
    DicomFiles files = DicomFiles.of(named.toAbsolutePath());
    synchronized (OPEN) {
      SharedConversion shared = OPEN.computeIfAbsent(files, SharedConversion::new);
      shared.users++;
      return shared;
    }
  }

  void release() {
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      OPEN.remove(files);
    }
    conversions.forEach(Conversion::close);
  }

  /** Of the files as they now are. */
  synchronized Conversion current(Path named, Progress progress) throws FileException {
    List<Path> headers = files.headers();
    List<String> now =
        DicomFiles.withPixels(headers).stream()
            .map(Path::toFile)
            .map(file -> file + " " + file.length() + " " + file.lastModified())
            .toList();
    if (conversions.isEmpty() || !now.equals(stamps)) {
      conversions.add(Conversion.of(named, headers, progress));
      stamps = now;
    }
    return conversions.get(conversions.size() - 1);
  }
}
