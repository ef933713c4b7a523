package org.ellipsa.study.internal.discovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One input of a study.
 *
 * @param file its absolute path
 * @param name its path within the study, with forward slashes
 * @param result its result's path within the output folder, likewise
 */
public record StudyInput(Path file, String name, String result) {
  static List<Path> filesIn(Path folder, Predicate<Path> wanted) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(wanted).sorted().toList();
    }
  }
}
