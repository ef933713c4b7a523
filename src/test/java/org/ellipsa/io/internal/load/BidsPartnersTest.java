package org.ellipsa.io.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The three ways in which BIDS ties a scan to its partner. */
class BidsPartnersTest {
  @TempDir Path subject;

  private Path image(String name, String json) throws IOException {
    Path file = subject.resolve(name + ".nii.gz");
    Files.createDirectories(file.getParent());
    Files.writeString(subject.resolve(name + ".json"), json.replace('\'', '"'));
    return Files.createFile(file);
  }

  @Test
  void aNamedFieldOverrulesAllElse() throws IOException {
    Path scan = image("dwi/sub-1_dir-AP_dwi", "{'B0FieldSource': 'b'}");
    image("dwi/sub-1_dir-PA_dwi", "{'B0FieldIdentifier': 'a'}");
    Path partner = image("fmap/sub-1_dir-PA_epi", "{'B0FieldIdentifier': ['a', 'b']}");

    assertThat(BidsPartners.of(scan)).containsExactly(partner);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'dwi/sub-1_dwi.nii.gz'", "['bids::sub-1/dwi/sub-1_dwi.nii.gz']"})
  void aFieldMapServesOnlyWhatItIsIntendedFor(String intended) throws IOException {
    Path scan = image("dwi/sub-1_dwi", "{}");
    image("fmap/sub-1_acq-bold_dir-PA_epi", "{'IntendedFor': 'func/sub-1_task-rest_bold.nii.gz'}");
    image("fmap/sub-1_phasediff", "{'IntendedFor': " + intended + "}");
    Path partner = image("fmap/sub-1_acq-dwi_dir-PA_epi", "{'IntendedFor': " + intended + "}");

    assertThat(BidsPartners.of(scan)).containsExactly(partner);
  }

  @Test
  void outsideBidsOnlyTheOppositeNameCounts() throws IOException {
    Path scan = image("s1_AP", "{}");
    image("s2_PA", "{}");
    assertThat(BidsPartners.of(scan)).isEmpty();

    Path partner = image("s1_PA", "{}");
    assertThat(BidsPartners.of(scan)).containsExactly(partner);
  }

  @Test
  void byNameTheSameRunComesFirstAndNoOtherVisitCounts() throws IOException {
    Path scan = image("sub-1_ses-a_dir-AP_run-2_dwi", "{}");
    Path earlier = image("sub-1_ses-a_dir-PA_run-1_dwi", "{}");
    Path partner = image("sub-1_ses-a_dir-PA_run-2_dwi", "not JSON");
    for (String other :
        List.of(
            "sub-1_ses-a_dir-AP_run-1",
            "sub-1_ses-ab_dir-PA_run-2",
            "sub-10_ses-a_dir-PA_run-2",
            "sub-1_ses-a_dir-PA_run-2_part-phase")) {
      image(other + "_dwi", "{}");
    }

    assertThat(BidsPartners.of(scan)).containsExactly(partner, earlier);
  }
}
