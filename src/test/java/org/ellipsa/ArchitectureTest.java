package org.ellipsa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** A layer may use only the layers before it. */
class ArchitectureTest {
  private static final String ROOT = "org.ellipsa.";
  private static final List<String> LAYERS =
      List.of(
          "internal",
          "notice",
          "geometry",
          "volume",
          "space",
          "filter",
          "dwi",
          "register",
          "correct",
          "tract",
          "io",
          "scan",
          "measure",
          "pipeline",
          "render",
          "workspace",
          "report",
          "study",
          "viewer",
          "cli");

  /** Released classes that stay in {@code io}, and pass their work on to {@code scan}. */
  private static final String ADAPTERS =
      "org\\.ellipsa\\.io\\.(TensorReader|TensorImage|TensorWriter|MapWriter|Provenance|Presets)(\\$.*)?";

  private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(SOURCE);
  }

  @Test
  void aLayerUsesOnlyThoseBeforeIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .and()
          .haveNameNotMatching(ADAPTERS)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .check(SOURCE);
    }
  }

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("org.ellipsa.(*).internal.(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(SOURCE).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(SOURCE.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void toolkitsStayInTheirLayers() {
    onlyIn("viewer", "javafx..");
    onlyIn("viewer", "org.controlsfx..");
    onlyIn("cli", "picocli..");
  }

  private static void onlyIn(String layer, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + layer + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(SOURCE);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> ROOT + layer + "..").toArray(String[]::new);
  }
}
