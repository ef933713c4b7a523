package org.ellipsa.viewer.internal.preferences;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Rectangle2D;
import org.ellipsa.released.Released;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.preferences.Preferences.Placement;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreferencesTest {
  @TempDir Path folder;

  @Test
  void versionOneOpensAndIsWrittenAgainAlike() throws IOException {
    Preferences read =
        stored(
                """
                {"version": 1, "theme": "light", "neurological": true,
                 "window": {"x": 10, "y": 20, "width": 1300, "height": 800, "maximized": true},
                 "recent": ["/scans/Zoë's \\"b\\".nii", "/scans/a.nii"]}
                """)
            .read();
    List<Path> recent = List.of(Path.of("/scans/Zoë's \"b\".nii"), Path.of("/scans/a.nii"));
    assertThat(read)
        .isEqualTo(
            new Preferences(Theme.LIGHT, true, new Placement(10, 20, 1300, 800, true), recent));
    PreferencesFile other = new PreferencesFile(folder.resolve("new/folder/viewer.json"));
    other.write(read);
    assertThat(other.read()).isEqualTo(read);
  }

  @Test
  void theFileOfTheFirstReleaseOpensWhole() {
    List<Path> recent = List.of(Path.of("/scans/Zoë/dwi.nii.gz"), Path.of("/scans/tensors.nii.gz"));
    assertThat(new PreferencesFile(Released.V1_0_0.file("viewer.json")).read())
        .isEqualTo(
            new Preferences(Theme.LIGHT, true, new Placement(40, 30, 1400, 860, false), recent));
  }

  @Test
  void aDamagedFileGivesTheDefaults() throws IOException {
    for (String text :
        List.of(
            "",
            "[",
            "7",
            "{\"version\": 1, \"theme\": 3, \"window\": {\"x\": \"a\"}, \"recent\": [{}, \"\\u0000\"]}")) {
      assertThat(stored(text).read()).as(text).isEqualTo(Preferences.DEFAULT);
    }
  }

  @Test
  void aLaterVersionIsLeftAlone() throws IOException {
    String later = "{\"version\": 2, \"theme\": \"light\"}";
    PreferencesFile file = stored(later);
    assertThat(file.read()).isEqualTo(Preferences.DEFAULT);
    file.write(Preferences.DEFAULT);
    assertThat(file.path()).hasContent(later);
  }

  @Test
  void aChangeHoldsEvenIfItCannotBeStored() throws IOException {
    List<String> said = new ArrayList<>();
    PreferencesFile blocked = new PreferencesFile(stored("").path().resolve("viewer.json"));
    PreferencesModel model = new PreferencesModel(blocked, said::add);
    model.change(now -> now.withTheme(Theme.LIGHT));
    assertThat(model.get().theme()).isEqualTo(Theme.LIGHT);
    assertThat(said).hasSize(1);
  }

  @Test
  void recentFilesAreTheTenNewestOnceEach() {
    Preferences preferences = Preferences.DEFAULT;
    for (int i : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 5}) {
      preferences = preferences.withOpened(folder.resolve("" + i));
    }
    assertThat(preferences.recent())
        .extracting(OpenScan::nameOf)
        .containsExactly("5", "10", "9", "8", "7", "6", "4", "3", "2", "1");
  }

  @Test
  void aWindowFromALargerScreenComesBackInSight() {
    assertThat(
            WindowPlacement.fitted(
                new Placement(3000, -50, 2000, 650, false), new Rectangle2D(0, 30, 1280, 690)))
        .isEqualTo(new Placement(0, 30, 1280, 650, false));
  }

  private PreferencesFile stored(String text) throws IOException {
    return new PreferencesFile(Files.writeString(folder.resolve("viewer.json"), text));
  }
}
