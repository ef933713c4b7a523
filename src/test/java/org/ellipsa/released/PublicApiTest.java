package org.ellipsa.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public signatures to the lists in {@code api}. A release's list holds what that release
 * added, and never changes; {@code next.txt} holds what has been added since.
 */
class PublicApiTest {
  private static final Path LISTS = Path.of("api");
  private static final Path NEXT = LISTS.resolve("next.txt");
  private static final SortedSet<String> BUILT = Signatures.ofThisBuild();

  @Test
  void nothingReleasedIsGone() throws IOException {
    Set<String> gone = released();
    assertThat(gone).isNotEmpty();
    gone.removeAll(BUILT);
    assertThat(gone).as("released signatures that are gone; put them back").isEmpty();
  }

  @Test
  void everyAdditionIsListed() throws IOException {
    SortedSet<String> added = new TreeSet<>(BUILT);
    added.removeAll(released());
    if (System.getProperty("ellipsa.update") != null) {
      Files.write(NEXT, added);
    }
    assertThat(added)
        .as(
            "What is public is a promise. Hide it, or list it with:"
                + " mvn -q test -Dtest=PublicApiTest -Dellipsa.update")
        .containsExactlyInAnyOrderElementsOf(new TreeSet<>(Files.readAllLines(NEXT)));
  }

  @Test
  void noSignatureNamesAnInternalType() {
    assertThat(BUILT).filteredOn(line -> line.contains(".internal.")).isEmpty();
  }

  private static Set<String> released() throws IOException {
    Set<String> lines = new TreeSet<>();
    try (Stream<Path> lists = Files.list(LISTS)) {
      for (Path list : lists.filter(file -> !file.equals(NEXT)).toList()) {
        lines.addAll(Files.readAllLines(list));
      }
    }
    return lines;
  }
}
