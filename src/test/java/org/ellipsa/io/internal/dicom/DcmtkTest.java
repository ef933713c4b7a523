package org.ellipsa.io.internal.dicom;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DcmtkTest {
  @Test
  void withoutDcmtkTheUserIsToldHowToGetIt(@TempDir Path empty) {
    assertThatThrownBy(() -> Dcmtk.find(Path.of("r.dcm"), empty.toString()))
        .hasMessageContainingAll("r.dcm", "apt install dcmtk");
  }
}
