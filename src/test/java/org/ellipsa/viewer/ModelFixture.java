package org.ellipsa.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The models of a window that does not exist, with a small scan open. */
public abstract class ModelFixture {
  public static final Settings SPLIT = Settings.of(Methods.named("split"));

  @TempDir protected Path folder;
  public final ScriptedDialogs user = new ScriptedDialogs();
  public ViewerModel model;
  public PaneModel middle;
  public Path input;

  @BeforeAll
  protected static void startToolkit() throws TimeoutException {
    Fx.start();
  }

  @BeforeEach
  protected void openScan() throws IOException {
    input = Scans.write(Scans.noisy(), folder.resolve("scan.nii"));
    PreferencesFile preferences = new PreferencesFile(folder.resolve("viewer.json"));
    model = Fx.get(() -> new ViewerModel(user, preferences, Scans.WORKERS));
    middle = model.filters().panes().get(Tuning.MIDDLE);
    act(() -> model.display().resize(new PictureSize(400, 400, 1)));
    act(() -> model.open(input));
  }

  /** Does something as the user would, and waits for all that it sets off. */
  protected void act(Runnable action) {
    Fx.run(action);
    // Twice, since the end of a save may set off what was waiting for it.
    Fx.awaitFalse(model.activities().working());
    Fx.awaitFalse(model.activities().working());
  }

  /** Runs what is on the clipboard in a real shell. */
  protected void runCopiedCommand() throws IOException, InterruptedException {
    String launcher =
        "ellipsa() { \"$JAVA\" -XX:TieredStopAtLevel=1 org.ellipsa.cli.Main \"$@\"; }\n";
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", launcher + user.clipboard);
    shell.environment().put("JAVA", ProcessHandle.current().info().command().orElseThrow());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process run = shell.redirectErrorStream(true).start();
    String output = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).as(output).isZero();
  }

  protected static Parameter parameter(String name) {
    return SPLIT.method().parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
