package org.ellipsa.io.internal.mif;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MifProtocolTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "+0,+1,+2 | PhaseEncodingDirection: j-;TotalReadoutTime: 0.05 | 1 | -1",
        "+1,-0,+2 | PhaseEncodingDirection: j-;TotalReadoutTime: 0.05 | 0 | 1",
        "+0,+1,+2 | pe_scheme: 1,0,0,0.05;pe_scheme: -1,0,0,0.05 | 0 | 0"
      })
  void phaseEncodingFollowsTheVoxelsAsTheyAreStored(String layout, String lines, int axis, int sign)
      throws IOException {
    String header =
        "mrtrix image\ndim: 2,2,2\nvox: 1,1,1\nlayout: "
            + layout
            + "\ndatatype: UInt8\n"
            + lines.replace(';', '\n')
            + "\nfile: . 300\nEND\n";
    Path file = Files.write(folder.resolve("b0.mif"), Arrays.copyOf(header.getBytes(UTF_8), 308));
    Protocol protocol = ImageFiles.header(file).protocol();

    assertThat(protocol.phaseEncoding()).contains(new PhaseEncoding(axis, sign));
    assertThat(protocol.readoutTime()).hasValue(0.05);
  }
}
