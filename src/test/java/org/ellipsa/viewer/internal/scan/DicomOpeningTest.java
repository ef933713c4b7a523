package org.ellipsa.viewer.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.ID;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.NAME;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.internal.dicom.SyntheticDicom;
import org.ellipsa.viewer.ModelFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DicomOpeningTest extends ModelFixture {
  private Path patient;

  @BeforeEach
  void writeSeries() throws IOException {
    assumeTrue(SyntheticDicom.canBeConverted(), "dcm2niix is not installed");
    patient = SyntheticDicom.original(4, 12).write(folder.resolve(NAME + "_" + ID));
  }

  @Test
  void aDroppedFolderOpensAndNothingThatIsKeptNamesThePatient() throws IOException {
    act(() -> model.files().openDropped(List.of(patient)));
    assertThat(user.errors).isEmpty();
    assertThat(user.questions).isEmpty();
    assertThat(model.scans().scan().get().title()).endsWith(ID + ", DICOM series 4");

    user.files.add(folder.resolve("out.nii"));
    act(model.saves()::saveResult);

    for (String kept : List.of("viewer.json", "out.json")) {
      assertThat(folder.resolve(kept)).content().doesNotContain(NAME, ID);
    }
  }

  @Test
  void severalSeriesAreOfferedAndTheChoiceIsInTheCommand() throws IOException {
    SyntheticDicom.original(12, 9).write(patient);
    user.files.add(patient);
    act(model.files()::chooseAndOpenFolder);
    assertThat(user.questions).containsExactly("series [4, 12]");
    assertThat(model.scans().scan().get().path()).isEqualTo(input);

    user.series = "12";
    act(() -> model.open(patient.resolve(NAME + ".4.1")));
    assertThat(user.errors).isEmpty();
    assertThat(model.scans().scan().get().name()).isEqualTo("DICOM series 12");
    act(model.saves()::copyCommand);
    assertThat(user.clipboard).contains("--series 12", patient + "_series-12_guided.nii.gz");
  }

  @Test
  void tickedSeriesAreReadTogetherAndTheCommandNamesBoth() throws IOException {
    SyntheticDicom.original(12, 9).write(patient);
    user.series = "4,12";
    act(() -> model.open(patient));
    act(model.saves()::copyCommand);

    assertThat(model.scans().scan().get().reading().series()).hasSize(2);
    assertThat(user.clipboard).contains("--series 4 --with 12");
  }
}
