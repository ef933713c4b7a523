package org.ellipsa.scan;

import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Takes the scan's path with a file that was never on a disk. */
public final class InMemory {
  private InMemory() {}

  public static Result fit(LoadedFile file, ReadOptions options) throws FileException {
    ScanRequest request = ScanRequest.of(file.origin().path()).withOptions(options);
    return Scan.of(request, file, new Workers(1), Progress.NONE).fit(Progress.NONE);
  }
}
