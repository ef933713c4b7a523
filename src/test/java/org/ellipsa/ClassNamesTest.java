package org.ellipsa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** Java ignores a stale class name in its options or in a class list, and only runs slower. */
class ClassNamesTest {
  private static final Path LIB = Path.of("src/main/dist/lib");

  @Test
  void theJvmOptionsNameMethodsThatExist() throws IOException, ClassNotFoundException {
    String options = Files.readString(LIB.resolve("jvm.options"));
    List<MatchResult> commands =
        Pattern.compile("(org\\.ellipsa[\\w.$]*)::(\\S+)").matcher(options).results().toList();
    assertThat(commands).isNotEmpty().hasSize(options.split("org[./]ellipsa", -1).length - 1);
    for (MatchResult command : commands) {
      Class<?> type = Class.forName(command.group(1), false, getClass().getClassLoader());
      assertThat(Arrays.stream(type.getDeclaredMethods()).map(Method::getName))
          .as(command.group())
          .anyMatch(name -> name.matches(command.group(2).replace("*", ".*")));
    }
  }

  @Test
  void theWindowsClassListNamesClassesThatExist() throws IOException {
    String list;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(LIB.resolve("window-classes.gz")))) {
      list = new String(in.readAllBytes(), UTF_8);
    }
    List<String> names =
        Pattern.compile("org/ellipsa/[\\w/$]+")
            .matcher(list)
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList();
    assertThat(names).contains("org/ellipsa/viewer/Viewer");
    assertThat(names)
        .as("classes that are gone; run packaging/list-window-classes")
        .filteredOn(name -> !Files.exists(Path.of("target/classes", name + ".class")))
        .isEmpty();
  }
}
