package org.ellipsa.internal.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
  @TempDir Path folder;

  @Test
  void theSentenceNamesTheLogThatHoldsTheTrace() throws IOException {
    String unique = folder.getFileName().toString();
    String sentence =
        Faults.report("adding", new IllegalStateException(unique, new ArithmeticException("deep")));

    assertThat(sentence).doesNotContain("\n").contains("IllegalStateException");
    Path log = Path.of(sentence.replaceFirst(".* details in (.*)\\.$", "$1"));
    assertThat(Files.readString(log))
        .contains("Ellipsa " + Release.version(), "adding", unique, "ArithmeticException: deep")
        .contains("\tat " + getClass().getName());
  }

  @Test
  void aLackOfMemoryGetsItsRemedy() {
    assertThat(Faults.report("adding", new OutOfMemoryError())).contains("ELLIPSA_OPTS=-Xmx");
  }

  @Test
  void aFolderThatCannotBeWrittenGivesWayToTheNext() throws IOException {
    Path blocked = Files.createFile(folder.resolve("a file"));
    assertThat(new FaultLog(List.of(() -> blocked, () -> folder)).append("x", new Error()))
        .contains(folder.resolve("faults.log"));
    assertThat(new FaultLog(List.of(() -> blocked)).append("x", new Error())).isEmpty();
  }

  @Test
  void aFullLogMakesRoom() throws IOException {
    Path log = Files.write(folder.resolve("faults.log"), new byte[2 << 20]);
    new FaultLog(List.of(() -> folder)).append("x", new Error("newest"));
    assertThat(Files.readString(log)).contains("newest").hasSizeLessThan(1 << 16);
    assertThat(folder.resolve("previous-faults.log")).hasSize(2 << 20);
  }
}
