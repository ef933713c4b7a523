package org.ellipsa.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SidecarTest {
  private static final String VERSION_1 =
      """
      {
        "format": "ellipsa-sidecar",
        "version": 1,
        "program": "Ellipsa 1.0.0",
        "operation": "denoise",
        "image": {"name": "t.nii", "sha256": "%s"},
        "convention": {"order": "upper", "frame": "fsl", "swap": "none", "flip": "y", "unit": "mm2/s"},
        "unconfirmed": ["unit"],
        "settings": {"method": "affine", "kappa": 0.5, "iterations": 3}
      }
      """;

  @TempDir Path folder;

  private Path convert(Path in, ReadOptions options, String name) throws FileException {
    TensorImage source = Fixtures.read(in, options);
    Path out = folder.resolve(name);
    TensorWriter.write(
        source.field(),
        source,
        out,
        WriteOptions.keep().withForce(true),
        Provenance.of("convert"),
        Fixtures.WORKERS,
        Progress.NONE);
    return out;
  }

  private static String sha256(Path file) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
  }

  @Test
  void version1IsBelievedOnlyWhileItMatchesItsImage() throws Exception {
    Path image = Fixtures.save(Fixtures.RINGS, folder.resolve("t.nii"));
    Path json = Files.writeString(folder.resolve("t.json"), VERSION_1.formatted(sha256(image)));
    TensorImage believed = Fixtures.read(image);
    assertThat(believed.convention().flip()).isEqualTo(Flip.Y);
    assertThat(believed.frame().basis()).isEqualTo(Basis.RECORDED);
    assertThat(believed.unit().basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(Presets.read(json))
        .isEqualTo(Settings.of(Methods.named("affine")).with("kappa", 0.5).with("iterations", 3));
    Fixtures.save(Forms.restored(Fixtures.RINGS, 2), image);
    assertThat(Fixtures.read(image).convention().flip()).isEqualTo(Flip.NONE);
  }

  @Test
  void recordsTheInputEverySettingAndTheRepairs() throws Exception {
    float[][] volumes = Fixtures.fsl(Fixtures.SMALL);
    volumes[0][Fixtures.SMALL.foreground().voxels()[4]] = -1e-3f;
    Path in =
        Files.write(
            folder.resolve("Müller's scan.nii"), Fixtures.nifti(Fixtures.SMALL.grid(), volumes));
    TensorImage source = Fixtures.read(in);
    FilterResult result =
        new Denoiser(source.field(), Fixtures.WORKERS)
            .run(Settings.of(Methods.named("split")), Progress.NONE);
    Path out = folder.resolve("out.nii.gz");
    TensorWriter.write(
        result.field(),
        source,
        out,
        WriteOptions.keep(),
        Provenance.of(result),
        Fixtures.WORKERS,
        Progress.NONE);
    JsonObject json =
        JsonParser.parseString(Files.readString(folder.resolve("out.json"))).getAsJsonObject();
    assertThat(json.getAsJsonObject("input").get("name").getAsString())
        .isEqualTo(ImagePaths.name(in));
    assertThat(json.getAsJsonObject("input").get("sha256").getAsString()).isEqualTo(sha256(in));
    assertThat(json.getAsJsonObject("image").get("sha256").getAsString()).isEqualTo(sha256(out));
    assertThat(json.getAsJsonObject("repairs").get("voxels").getAsInt()).isEqualTo(1);
    assertThat(Presets.read(folder.resolve("out.json"))).isEqualTo(result.settings());
    assertThat(Fixtures.read(out).frame().confirmed()).as("doubt is passed on").isFalse();
  }

  @Test
  void neverReplacesAnotherToolsJsonOrAnotherImagesSidecar() throws IOException {
    Path in = Fixtures.save(Fixtures.SMALL, folder.resolve("in.nii"));
    Path theirs = Files.writeString(folder.resolve("a.json"), "{\"EchoTime\": 0.08}");
    for (String name : List.of("a.nii", "a.nii", "b.nii", "b.nrrd")) {
      convert(in, ReadOptions.automatic(), name);
    }
    assertThat(theirs).hasContent("{\"EchoTime\": 0.08}");
    assertThat(
            Stream.of("a.nii", "b.nii", "b.nrrd")
                .map(
                    name -> ImagePaths.name(Sidecar.of(folder.resolve(name)).orElseThrow().path())))
        .containsExactly("a.nii.ellipsa.json", "b.json", "b.nrrd.ellipsa.json");
  }

  @Test
  void knowsItsInputsByTheirContent() throws IOException {
    Path scan = Fixtures.saveScan(Fixtures.SMALL, folder);
    Path mask =
        Files.write(
            folder.resolve("m.nii"),
            Fixtures.nifti(Fixtures.SMALL.grid(), new float[][] {Fixtures.SMALL.plane(0)}));
    ReadOptions options = ReadOptions.automatic().withMask(mask);
    Sidecar sidecar = Sidecar.of(convert(scan, options, "out.nii")).orElseThrow();
    assertThat(
            sidecar.isMadeFrom(scan, options.withMask(Files.copy(mask, folder.resolve("n.nii")))))
        .isTrue();
    assertThat(sidecar.isMadeFrom(scan, options.withMask(scan))).isFalse();
    assertThat(sidecar.isMadeFrom(scan, ReadOptions.automatic())).isFalse();
    assertThat(sidecar.isMadeFrom(scan, options.withFlip(Flip.X))).isFalse();
    Files.writeString(folder.resolve("dwi.bval"), "0" + " 900".repeat(12));
    assertThat(sidecar.isMadeFrom(scan, options)).isFalse();
  }
}
