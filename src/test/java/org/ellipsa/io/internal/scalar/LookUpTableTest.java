package org.ellipsa.io.internal.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LookUpTableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#No. Label Name: R G B A\n\n0 Unknown 0 0 0 0\n  17  Área 4\t220 216  20 0 # new\n",
        "17 Área 4 220 216 20 255\r\n17 Another 1 2 3 0\r\n",
        "\ufeffindex\tname\tabbreviation\tcolor\n17\tÁrea 4\tA4\t#dcd814\n3\tn/a\n",
        "color\tName \tIndex\r\n#DCD814\t\"Área 4\"\t17.0\r\n\t\t\r\n",
        "sep=;\nindex;name;color\n17;Área 4;#dcd814\n;;\n",
        "\"\",\"index\",\"name\",\"color\"\n\"1\",17,\"Área 4\",\"#dcd814\"",
        "# ITK-SNAP\n   17   220  216   20        1  1  1    \"Área 4\"\n"
      })
  void eachFormGivesTheSameNameAndColour(String text) throws IOException {
    LookUpTable table = read(text);

    assertThat(table.nameOf(17)).isEqualTo("Área 4");
    assertThat(table.colourOf(17)).hasValue(0xFFDCD814);
    assertThat(table.nameOf(3)).isEmpty();
  }

  @Test
  void aNameMayStandAloneAndCannotDriveTheTerminal() throws IOException {
    LookUpTable table = read("1 index name\n2 Brodmann 44\n3 a\u001b[2Jb\n");

    assertThat(List.of(table.nameOf(1), table.nameOf(2), table.nameOf(3)))
        .containsExactly("index name", "Brodmann 44", "a [2Jb");
    assertThat(table.colourOf(2)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'# nothing'|names no label",
        "'1 a\nb 2'|line 2",
        "'1.5 a'|line 1",
        "'index\tname\n\nx\ta'|line 3",
        "'index name\n1 a'|line 1",
        "'id\tlabel\n1\ta'|line 1"
      })
  void anythingElseIsRefusedWithItsLine(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FileException.class)
        .hasMessageContainingAll("names.txt", cause, "FreeSurfer");
  }

  private LookUpTable read(String text) throws IOException {
    return LookUpTable.read(Files.writeString(folder.resolve("names.txt"), text));
  }
}
