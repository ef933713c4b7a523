package org.ellipsa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.study.internal.report.Escapes;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  @Test
  void failuresAndOutliersComeFirstAndEveryFinishedScanHasItsPictures() throws IOException {
    for (String name : List.of("a", "b", "c", "d", "e")) {
      Scans.write(folder.resolve("in/" + name + ".nii"));
    }
    Scans.write(folder.resolve("in/noisy.nii"), Scans.field(Scans.GRID, 0.2, 1));
    Files.writeString(folder.resolve("in/wrecked.nii"), "no image");

    String page = run();

    assertThat(all("<bdi>(.*?).nii</bdi>", page))
        .containsExactly("wrecked", "noisy", "a", "b", "c", "d", "e");
    assertThat(all("(?:src|href)=\"([^#].{21})", page))
        .hasSize(6 * 9)
        .containsOnly("data:image/png;base64,");
    List<CSVRecord> rows = summary();
    assertThat(rows)
        .extracting(row -> row.get("unusual").isEmpty())
        .containsExactly(true, true, true, true, true, false, true);
    assertThat(rows.get(5).get("unusual")).contains("noise_percent");
    assertThat(Integer.parseInt(rows.get(5).get("repaired_voxels"))).isPositive();
    assertThat(rows.get(6).get("status")).isEqualTo("failed");
    assertThat(rows.get(6).get("noise_percent")).isEmpty();
  }

  @Test
  void theSummaryHoldsTheScansTrueValues() throws IOException {
    Scans.write(folder.resolve("in/a.nii"));

    run();

    CSVRecord row = summary().get(0);
    assertThat(Double.parseDouble(row.get("tissue_ml"))).isEqualTo(7.68);
    assertThat(Double.parseDouble(row.get("median_md_um2_per_ms"))).isCloseTo(0.8, within(0.01));
    assertThat(Double.parseDouble(row.get("mean_fa_after"))).isCloseTo(0.707, within(0.01));
    assertThat(row.get("repaired_voxels")).isEqualTo("0");
    assertThat(row.get("settings")).startsWith("euclidean").contains("iterations 2", "kappa");
  }

  @Test
  void valuesThatFollowTheNoiseAcrossTheStudyAreWarnedOf() throws IOException {
    for (int scan = 1; scan <= 8; scan++) {
      Scans.write(folder.resolve("in/" + scan + ".nii"), Scans.field(Scans.GRID, 0.05, scan));
    }
    assertThat(run()).doesNotContain("follow the noise");

    for (int scan = 1; scan <= 8; scan++) {
      Scans.write(
          folder.resolve("in/" + scan + ".nii"), Scans.field(Scans.GRID, 0.1 + 0.06 * scan, scan));
    }
    assertThat(all("caution\">(.*)<", run()))
        .singleElement()
        .asString()
        .contains("follow the noise", "median MD rises", "over 8 scans");
  }

  @Test
  void fileNamesStayText() throws IOException {
    Scans.write(folder.resolve("in/=1+1, Zoë &amp; 100%s.nii"));

    String page = run();

    assertThat(page).contains("=1+1, Zoë &amp;amp; 100%s.nii");
    assertThat(summary().get(0).get("input")).isEqualTo("./=1+1, Zoë &amp; 100%s.nii");
    assertThat(folder.resolve("out").resolve(summary().get(0).get("result"))).exists();
    // Not every system allows these in a name.
    assertThat(Escapes.html("<b x=\"y\">\n")).isEqualTo("&lt;b x=&quot;y&quot;&gt;\uFFFD");
    assertThat(RegionCsv.asText("\t@SUM(A1)")).startsWith("'");
  }

  @Test
  void opensAVersionOneRecordAndIgnoresDamagedAndLaterOnes() throws IOException {
    String first =
        """
        {"version": 1, "input": "old.nii", "result": "old.nii", "status": "DONE",
         "request": ["1.0.0", "split"], "owner": ["/study/old.nii", "00ff"],
         "settings": "split, iterations 5", "measures": {"noise_percent": 12.5},
         "warnings": ["The frame is unconfirmed."], "notices": [], "aspect": 0.8}
        """;
    Path store = Files.createDirectories(folder.resolve("out/.ellipsa-study"));
    Files.writeString(store.resolve("1.json"), first);
    Files.writeString(store.resolve("2.json"), first.replace(": 1,", ": 4,").replace("12.5", "9"));
    Files.writeString(store.resolve("3.json"), "{\"version\": 1}");
    Files.writeString(store.resolve("4.json"), "");
    Files.writeString(folder.resolve("out/old.nii"), "an earlier result");
    Scans.write(folder.resolve("in/a.nii"));

    run();

    assertThat(summary()).hasSize(2);
    assertThat(summary().get(1).get("noise_percent")).isEqualTo("12.500");
    assertThat(summary().get(1).get("warnings")).isEqualTo("The frame is unconfirmed.");
  }

  private String run() throws IOException {
    Study study = Study.of(List.of(folder.resolve("in")), folder.resolve("out"), StudyTest.RECIPE);
    study.run(Shard.ALL, new Workers(1), line -> {}, Progress.NONE);
    return Files.readString(study.report());
  }

  private List<CSVRecord> summary() throws IOException {
    return Summary.of(folder.resolve("out"));
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
