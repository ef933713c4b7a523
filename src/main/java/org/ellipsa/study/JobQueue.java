package org.ellipsa.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Runs a shard's unfinished scans. Part of each one's work is serial, so where memory allows, the
 * threads are shared out among several scans. No result depends on that.
 */
final class JobQueue {
  /** More would take much memory for little. */
  private static final int MOST_AT_ONCE = 4;

  /** The heap for each sample of a raw scan: floats of it and a partner, each up to three times. */
  private static final double BYTES_PER_SAMPLE = 24;

  /** The heap for each voxel, for the filter's planes. */
  private static final double BYTES_PER_VOXEL = 800;

  /** The same for each byte of DICOM, were all of it a scan of seven 16-bit images. */
  private static final double BYTES_PER_DICOM_BYTE = (BYTES_PER_SAMPLE + BYTES_PER_VOXEL / 7) / 2;

  private final List<ScanJob> due;
  private final StudyLog log;
  private final Progress progress;
  private final long start = System.nanoTime();
  private final Map<ScanJob, Double> fractions = new HashMap<>();
  private double done;
  private int failed;

  JobQueue(List<ScanJob> due, StudyLog log, Progress progress) {
    this.due = due;
    this.log = log;
    this.progress = progress;
  }

  /** Returns how many failed. */
  int run(Workers workers) throws IOException {
    List<List<ScanJob>> files = List.copyOf(byFile(due).values());
    int most = mostAtOnce(files, workers);
    int each = (workers.threads() + most - 1) / most;
    int atOnce = workers.threads() / each;
    // Those that would be left over at the end come first, with all threads.
    int alone = atOnce == 1 ? files.size() : files.size() % atOnce;
    Queue<ScanJob> again = new ConcurrentLinkedQueue<>();
    try {
      files.subList(0, alone).forEach(jobs -> run(jobs, workers, null));
      new Workers(atOnce)
          .forEach(files.size() - alone, i -> run(files.get(alone + i), new Workers(each), again));
      byFile(new ArrayList<>(again)).values().forEach(jobs -> run(jobs, workers, null));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    return failed;
  }

  /**
   * The scans of one file or folder, which share a conversion if it is DICOM.
   *
   * @param again takes the failures, which may have lacked only the memory that others held
   */
  private void run(List<ScanJob> jobs, Workers workers, @Nullable Queue<ScanJob> again) {

    DicomFolder.Lease conversion = DicomFolder.keep(jobs.get(0).scan().file());
    try (conversion) {
      for (ScanJob job : jobs) {
        Outcome outcome = job.run(workers, fraction -> advance(job, fraction));
        if (again != null && !outcome.isDone() && job.scan().problem().isEmpty()) {
          again.add(job);
        } else {
          tell(job, outcome);
        }
      }
    } catch (FileException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void advance(ScanJob job, double fraction) {

    double before = fractions.getOrDefault(job, 0.0);
    fractions.put(job, Math.max(before, fraction));
    done += Math.max(0, fraction - before);
    progress.report(Math.min(1, done / due.size()));
  }

  private synchronized void tell(ScanJob job, Outcome outcome) {
    done += 1 - fractions.getOrDefault(job, 0.0);
    failed += outcome.isDone() ? 0 : 1;
    log.scan(outcome, Duration.ofNanos(System.nanoTime() - start));
  }

  private static int mostAtOnce(List<List<ScanJob>> files, Workers workers) {
    int wanted = Math.min(Math.min(MOST_AT_ONCE, files.size()), workers.threads());
    if (wanted < 2) {
      return 1;
    }
    double largest =
        files.stream().mapToDouble(jobs -> heapFor(jobs.get(0).scan())).max().orElse(0);
    return (int) Math.max(1, Math.min(wanted, Runtime.getRuntime().maxMemory() / largest));
  }

  /** A generous estimate, in bytes. */
  private static double heapFor(StudyInput scan) {
    try {
      if (scan.isDicom()) {
        return BYTES_PER_DICOM_BYTE
            * DicomFiles.of(scan.file()).all().stream().mapToDouble(f -> f.toFile().length()).sum();
      }
      Storage size = ImageFiles.header(scan.file()).storage();
      double series = Math.max(1, (1 + scan.joined().size()) / 2.0);
      return size.voxels() * (BYTES_PER_VOXEL + series * BYTES_PER_SAMPLE * size.volumes());
    } catch (FileException | RuntimeException failsAtOnce) {
      return 0;
    }
  }

  private static Map<Path, List<ScanJob>> byFile(List<ScanJob> jobs) {
    return jobs.stream()
        .collect(groupingBy(job -> job.scan().file(), LinkedHashMap::new, toList()));
  }
}
