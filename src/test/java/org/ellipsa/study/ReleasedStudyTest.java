package org.ellipsa.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.released.Released;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study that 1.0.0 finished, of one tensor file and one raw scan. */
class ReleasedStudyTest {
  private static final Recipe RECIPE =
      new Recipe(
          Settings.of(Methods.named("affine")).with("iterations", 3),
          ReadOptions.automatic(),
          WriteOptions.keep());

  @TempDir Path folder;

  @Test
  void itResumesWithNothingToDoAndKeepsEveryFigure() throws IOException {
    Path study = Released.copy("study", folder);
    Path out = study.resolve("out");
    Files.delete(out.resolve("summary.csv"));
    List<String> log = new ArrayList<>();

    int failed =
        Study.of(List.of(study.resolve("in")), out, RECIPE)
            .run(Shard.parse("1/1"), new Workers(1), log::add, Progress.NONE);

    assertThat(failed).isZero();
    assertThat(log.get(0)).contains("2 already finished, 0 to do");
    assertThat(out.resolve("summary.csv"))
        .hasSameBinaryContentAs(Released.file("study/out/summary.csv"));
    assertThat(out.resolve("b/dwi_tensor.nii.gz"))
        .hasSameBinaryContentAs(Released.file("study/out/b/dwi_tensor.nii.gz"));
  }
}
