package org.ellipsa.io.internal.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.ellipsa.io.FileException;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Label images and tables as other tools write them. */
class LabelFileTest {
  private static final String ATLAS =
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <atlas version="1.0"><header><name>Tracts</name><type>%s</type></header><data>
      <label index="0" x="1" y="2" z="3">Fornix &amp; stria</label>
      <label index="1" x="1" y="2" z="3">Cingulum L</label>
      </data></atlas>
      """;

  private static final String SEGMENTS =
      """
      dimension: 4
      sizes: 2 4 1 1
      kinds: list domain domain domain
      space directions: none (2,0,0) (0,2,0) (0,0,2)
      Segment0_Name:=Ödem
      Segment0_Color:=1 0.5 0
      Segment0_Layer:=0
      Segment0_LabelValue:=1
      Segment1_Name:=Tumour
      Segment1_Layer:=1
      Segment1_LabelValue:=1
      """;

  @TempDir Path folder;

  @Test
  void neighbouringLabelsOfThirtyTwoBitsStayApart() throws IOException {
    ByteBuffer voxels = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    voxels.putInt(614454277).putInt(0).putInt(614454276).putInt(614454277);
    String fields = "dimension: 3\nsizes: 4 1 1\nspace directions: (2,0,0) (0,2,0) (0,0,2)\n";

    LabelFile file = LabelFile.read(nrrd("uint32", fields, voxels.array()), Progress.NONE);

    assertThat(file.labels()).containsExactly(614454276, 614454277);
    assertThat(file.volumes()).containsExactly(8, 16);
    assertThat(file.layers().get(0).values()).containsExactly(2, 0, 1, 2);
    assertThat(table("614454277 SSp-un2/3 24 128 100 0").nameOf(614454277)).isEqualTo("SSp-un2/3");
  }

  @Test
  void slicersOverlappingSegmentsKeepTheirVoxelsNamesAndColours() throws IOException {
    byte[] voxels = {1, 0, 1, 1, 1, 1, 0, 0};

    LabelFile file = LabelFile.read(nrrd("uchar", SEGMENTS, voxels), Progress.NONE);

    assertThat(file.layers().get(0).values()).containsExactly(1, 1, 1, 0);
    assertThat(file.layers().get(1).values()).containsExactly(0, 2, 2, 0);
    assertThat(file.names().nameOf(1) + " " + file.names().nameOf(2)).isEqualTo("Ödem Tumour");
    assertThat(file.names().colourOf(1)).hasValue(0xFFFF8000);
    Path wrong = nrrd("uchar", SEGMENTS.replace("Layer:=1", "Layer:=2"), voxels);
    assertThatIOException()
        .isThrownBy(() -> LabelFile.read(wrong, Progress.NONE))
        .withMessageContaining("do not match");
  }

  @Test
  void aProbabilisticAtlasCountsFromZeroAndItsImageFromOne() throws IOException {
    assertThat(table(ATLAS.formatted("Probabalistic")).nameOf(1)).isEqualTo("Fornix & stria");
    assertThat(table(ATLAS.formatted("Label")).nameOf(1)).isEqualTo("Cingulum L");
  }

  @Test
  void anAtlasCannotPullInAnotherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String declared = "<!DOCTYPE atlas [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><atlas";
    String xml = ATLAS.formatted("Label").replace("<atlas", declared).replace("Cingulum L", "&e;");
    assertThatIOException().isThrownBy(() -> table(xml)).withMessageContaining("not an FSL atlas");
  }

  @Test
  void aDamagedAtlasIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      StringBuilder xml = new StringBuilder(ATLAS.formatted("Label"));
      xml.setCharAt(random.nextInt(xml.length()), (char) (1 + random.nextInt(126)));
      try {
        assertThat(table(xml.toString()).isEmpty()).isFalse();
      } catch (FileException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 190);
  }

  @Test
  void aSeventhColumnIsATissueTypeOrALongName() throws IOException {
    LookUpTable types =
        table("1 Left-Cortex 70 130 180 0 3\n2 Lobule 4 10 20 30 0\n3 CSF 1 2 3 0 -1");
    assertThat(types.nameOf(1) + "," + types.nameOf(2) + "," + types.nameOf(3))
        .isEqualTo("Left-Cortex,Lobule 4,CSF");
    assertThat(types.colourOf(1)).hasValue(0xFF4682B4);
    assertThat(table("0 ??? Unknown 0 0 0 0\n1 L.CU ctx-lh-cuneus 220 20 100 255").nameOf(1))
        .isEqualTo("ctx-lh-cuneus");
    assertThat(table("1 Left fornix 1 2 3 255\n2 Right cingulum 4 5 6 255").nameOf(1))
        .isEqualTo("Left fornix");
  }

  private LookUpTable table(String text) throws IOException {
    return LookUpTable.read(Files.writeString(folder.resolve("table"), text));
  }

  private Path nrrd(String type, String fields, byte[] voxels) throws IOException {
    String header =
        "NRRD0004\ntype: %s\nspace: left-posterior-superior\nendian: little\nencoding: raw\n%sspace origin: (0,0,0)\n\n"
            .formatted(type, fields);
    Path file = Files.write(folder.resolve("labels.seg.nrrd"), header.getBytes(UTF_8));
    return Files.write(file, voxels, StandardOpenOption.APPEND);
  }
}
