package org.ellipsa.viewer.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Presets;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.notice.Notice;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.viewer.internal.save.CorrectionExports;
import org.ellipsa.viewer.internal.scan.CorrectionModel.State;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CorrectingTest extends ModelFixture {
  private final CompletableFuture<Boolean> go = new CompletableFuture<>();
  private CorrectionModel corrections;
  private Path raw;

  @BeforeEach
  void writeRawScan() throws IOException {
    raw = Scans.writeWithDarkSlice(folder.resolve("raw.nii"));
    corrections = model.scans().corrections();
    act(() -> model.filters().choose(SPLIT.method()));
    act(() -> model.filters().select(2));
    act(() -> model.filters().choose(null));
    act(() -> model.filters().select(Tuning.MIDDLE));
    user.answer = Dialogs.Unsaved.DISCARD;
  }

  @AfterEach
  void letGo() {
    go.complete(true);
  }

  @Test
  void thePlainFitShowsAtOnceAndTheCorrectedOneFollows() throws IOException {
    openHeld();
    PaneModel left = model.filters().panes().get(0);
    assertThat(corrections.state().get()).isEqualTo(State.RUNNING);
    assertThat(Fx.get(left.staleness()::get)).isEqualTo("Correcting…");
    assertThat(Fx.get(left.uncorrected()::getValue)).isTrue();
    Scans.assertSame(left.content().get().field(), Scans.read(raw).field());
    Fx.run(() -> model.display().stepSlice(1));
    SliceView view = model.display().view().get();

    act(this::letGo);
    assertThat(corrections.state().get()).isEqualTo(State.DONE);
    assertThat(model.filters().panes())
        .allMatch(pane -> pane.staleness().get().isEmpty() && !pane.uncorrected().getValue());
    assertThat(left.content().get().field().plane(0))
        .isNotEqualTo(Scans.read(raw).field().plane(0));
    assertThat(model.notice().get().headline()).isEqualTo("Usable");
    assertThat(corrections.assessment().get().notices())
        .anyMatch(said -> said.finding().contains("left out"));
    assertThat(model.display().view().get()).isSameAs(view);
    assertThat(model.filters().unsaved()).isEmpty();
  }

  @Test
  void aSaveDuringTheCorrectionsWritesWhatTheCommandWrites() throws Exception {
    openHeld();
    Path early = Files.createDirectory(folder.resolve("early")).resolve("raw_split.nii");
    user.files.add(early);
    Fx.run(model.saves()::saveResult);
    Fx.awaitFalse(model.saves().writes().busy());
    Fx.run(model.saves()::copyCommand);
    assertThat(corrections.state().get()).isEqualTo(State.RUNNING);
    act(this::letGo);

    assertThat(user.clipboard).contains("--corrections auto");
    runCopiedCommand();
    assertThat(early).hasSameBinaryContentAs(folder.resolve("raw_split.nii"));
    assertThat(early.resolveSibling("raw_split.json"))
        .hasSameTextualContentAs(folder.resolve("raw_split.json"));
    Scans.assertSame(Scans.read(early).field(), middle.content().get().field());
  }

  @Test
  void cancellingLeavesTheCorrectionsWantedAndNothingUncorrectedIsSaved() throws IOException {
    openHeld();
    Fx.run(model.activities()::cancel);
    act(this::letGo);
    assertThat(corrections.state().get()).isEqualTo(State.STOPPED);
    assertThat(model.filters().panes()).allMatch(pane -> pane.staleness().get().contains("F5"));

    act(() -> Exports.saveFigure(model));
    assertThat(user.notices).singleElement().asString().contains("turn corrections off");
    assertThat(user.suggestions).isEmpty();

    user.files.add(folder.resolve("fit.nii"));
    act(() -> model.filters().select(0));
    act(model.saves()::saveResult);
    assertThat(corrections.state().get()).isEqualTo(State.DONE);
    assertThat(Presets.corrections(folder.resolve("fit.json"))).isEqualTo(Corrections.AUTO);
    Scans.assertSame(
        Scans.read(folder.resolve("fit.nii")).field(), corrections.scan().get().field());
  }

  @Test
  void theSwitchGivesThePlainFitAndSaysWhatIsLeftInIt() throws IOException {
    act(() -> model.open(raw));
    OpenScan corrected = corrections.scan().get();
    act(() -> corrections.turn(false));
    Scans.assertSame(corrections.scan().get().field(), Scans.read(raw).field());
    assertThat(middle.content().get().scan().isPlainFit()).isTrue();
    assertThat(Notice.warnings(corrections.assessment().get().notices()))
        .anyMatch(warning -> warning.contains("turn corrections on"))
        .noneMatch(warning -> warning.contains("--"));
    act(model.saves()::copyCommand);
    assertThat(user.clipboard).contains("raw_uncorrected_split.nii", "--corrections none");

    Fx.run(() -> corrections.turn(true));
    assertThat(corrections.scan().get()).isEqualTo(corrected);
    act(() -> corrections.turn(false));
    act(() -> model.open(raw));
    assertThat(corrections.state().get()).isEqualTo(State.DONE);
  }

  @Test
  void onePaneKeepsThePlainFitBesideTheCorrectedOne() throws IOException {
    act(() -> model.open(raw));
    act(model::compareWithUncorrected);
    assertThat(model.filters().panes())
        .map(pane -> pane.content().get().title() + ": " + pane.content().get().summary())
        .containsExactly(
            "Original: Not filtered; uncorrected",
            "Original: Not filtered",
            SPLIT.method().title()
                + ": "
                + model.filters().panes().get(2).content().get().result().settings().summary());

    user.files.add(folder.resolve("plain.nii"));
    act(() -> model.filters().select(0));
    act(model.saves()::saveResult);
    Scans.assertSame(Scans.read(folder.resolve("plain.nii")).field(), Scans.read(raw).field());
    act(model.undo()::undo);
    assertThat(model.filters().panes()).noneMatch(pane -> pane.uncorrected().getValue());
  }

  @Test
  void aPresetCarriesTheCorrectionsAndOneWithoutThemTurnsThemOff() throws IOException {
    Corrections slices = Corrections.parse("slices");
    act(() -> model.open(Opening.of(raw, ReadOptions.automatic(), slices, Scans.WORKERS)));
    Path mine = folder.resolve("mine.json");
    Path old = folder.resolve("old.json");
    Presets.write(SPLIT, old, false);
    user.files.addAll(List.of(mine, old, mine));
    act(model.saves()::savePreset);

    act(model.saves()::loadPreset);
    assertThat(corrections.state().get()).isEqualTo(State.OFF);
    assertThat(model.status().get()).isEqualTo("Loaded old.json, which turns corrections off.");
    act(model.saves()::loadPreset);
    assertThat(corrections.report().getValue().requested()).isEqualTo(slices);
  }

  @Test
  void anotherReadingIsCorrectedAgain() {
    act(() -> model.open(raw));
    act(() -> model.reinterpret(how -> how.withFlip(Flip.Y).withMaxB(1200.0)));
    assertThat(middle.content().get().scan().scan().correction()).isPresent();
    act(model.saves()::copyCommand);
    assertThat(user.clipboard).contains("--flip y", "--max-b 1200");

    act(() -> model.reinterpret(how -> how.withMaxB(300.0)));
    assertThat(user.errors).singleElement().asString().contains("raw.nii").doesNotContain("--");
    assertThat(model.scans().options().get().maxB()).isEqualTo(1200);
    assertThat(corrections.state().get()).isEqualTo(State.DONE);
  }

  @Test
  void theCorrectedImagesAreSavedButNeverOverTheInputsGradients() throws IOException {
    act(() -> model.open(raw));
    CorrectionExports exports = new CorrectionExports(corrections, model.saves().writes());
    byte[] gradients = Files.readAllBytes(folder.resolve("raw.bvec"));
    user.replace = true;
    user.files.addAll(List.of(folder.resolve("raw.nii.gz"), folder.resolve("mended")));
    act(exports::saveImages);
    assertThat(user.errors).singleElement().asString().contains("raw.bv", "never replaced");
    assertThat(folder.resolve("raw.bvec")).hasBinaryContent(gradients);

    act(exports::saveImages);

    act(
        () ->
            model.open(
                Opening.of(
                    folder.resolve("mended.nii.gz"),
                    ReadOptions.automatic(),
                    Corrections.NONE,
                    Scans.WORKERS)));
    assertThat(corrections.scan().get().name()).isEqualTo("mended.nii.gz");
    assertThat(Notice.warnings(corrections.assessment().get().notices()))
        .noneMatch(said -> said.contains("signal"));
  }

  /** Opens the raw scan, and lets neither the corrections nor the filters begin. */
  private void openHeld() {
    Fx.run(
        () -> {
          model.holdUntil(go);
          model.open(raw);
        });
    Fx.awaitFalse(model.scans().loading());
  }
}
