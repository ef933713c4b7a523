package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.Supplier;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A command tells the user's mistakes from its own. */
class CommandFaultTest {
  @Test
  void aFaultGetsOneSentenceThatNamesTheLogOfItsTrace() throws IOException {
    String mark = UUID.randomUUID().toString();

    Run run = failing(() -> Integer.parseInt(mark));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().strip()).hasLineCount(1).doesNotContain(mark).endsWith("faults.log.");
    Path log = Path.of(run.err().strip().replaceFirst(".* details in (.*)\\.", "$1"));
    assertThat(Files.readString(log)).contains(mark, "at org.ellipsa.cli.Usage.checked");
  }

  @Test
  void aRefusedValueIsWrongUsage() {
    Run run = failing(() -> new Workers(0));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("at least 1").doesNotContain("fault");
  }

  private static Run failing(Supplier<?> step) {
    CommandLine top = Main.commandLine();
    Runnable command = () -> Usage.checked(top.getCommandSpec(), step);
    StringWriter err = new StringWriter();
    int status =
        top.addSubcommand("fail", CommandSpec.wrapWithoutInspection(command))
            .setErr(new PrintWriter(err, true))
            .execute("fail");
    return new Run(status, "", err.toString());
  }
}
