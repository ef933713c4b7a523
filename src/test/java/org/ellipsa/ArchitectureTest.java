package org.ellipsa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A layer may use the public packages of the layers before it. Whatever else a package uses, it
 * names after "May use" in its {@code package-info.java}: the internal packages of any layer, and
 * the other packages of its own.
 */
class ArchitectureTest {
  private static final String ROOT = "org.ellipsa.";
  private static final List<String> LAYERS =
      List.of(
          "internal",
          "geometry",
          "volume",
          "filter",
          "dwi",
          "correct",
          "tract",
          "io",
          "pipeline",
          "render",
          "study",
          "viewer",
          "cli");
  private static final int MOST_FILES = 25;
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
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .check(SOURCE);
    }
  }

  @Test
  void aPackageUsesOnlyWhatItsDescriptionAllows() throws IOException {
    Set<String> undeclared = new TreeSet<>();
    for (JavaClass type : SOURCE) {
      String user = type.getPackageName();
      Set<String> allowed = allowedBy(description(user));
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        String used = dependency.getTargetClass().getBaseComponentType().getPackageName();
        if (needsLeave(user, used) && !allowed.contains(used)) {
          undeclared.add(user + " uses " + used);
        }
      }
    }
    assertThat(undeclared).isEmpty();
  }

  @Test
  void internalPackagesHaveNoCycles() {
    slices()
        .matching("org.ellipsa.(*).internal.(*)..")
        .should()
        .beFreeOfCycles()
        .allowEmptyShould(true)
        .check(SOURCE);
  }

  @Test
  void everyPackageIsNullMarkedAndEveryInternalOneSaysWhatItMayUse() throws IOException {
    for (JavaClass type : SOURCE) {
      String name = type.getPackageName();
      assertThat(description(name)).as(name).contains("@NullMarked");
      if (name.contains(".internal")) {
        assertThat(description(name)).as(name).contains("May use");
      }
    }
  }

  @Test
  void noPackageIsTooLargeToTakeIn() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      Map<Path, Long> sizes =
          files
              .filter(
                  file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
              .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
      assertThat(sizes)
          .allSatisfy(
              (folder, size) ->
                  assertThat(size).as("files in " + folder).isLessThanOrEqualTo(MOST_FILES));
    }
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

  /** The shared {@code internal} layer, which holds the fault log, is open to all. */
  private static boolean needsLeave(String user, String used) {
    return used.startsWith(ROOT)
        && !used.equals(user)
        && !layer(used).equals("internal")
        && (used.contains(".internal") || layer(used).equals(layer(user)));
  }

  private static String layer(String name) {
    return name.substring(ROOT.length()).replaceFirst("\\..*", "");
  }

  private static String description(String name) throws IOException {
    return Files.readString(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
        .replaceAll("\\s*\n \\*\\s*", " ");
  }

  private static Set<String> allowedBy(String description) {
    Set<String> allowed = new TreeSet<>();
    int start = description.indexOf("May use");
    if (start >= 0) {
      Pattern.compile("\\{@code ([a-z.]+)}")
          .matcher(description.substring(start))
          .results()
          .forEach(name -> allowed.add(ROOT + name.group(1)));
    }
    return allowed;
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
