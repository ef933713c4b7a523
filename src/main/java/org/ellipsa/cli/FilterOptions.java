package org.ellipsa.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Presets;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of every command that filters. They come from the methods' own declarations. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class FilterOptions {
  private static final String METHOD = "--method";

  @Option(
      names = "--preset",
      paramLabel = "FILE",
      description = "Settings saved from the viewer, or a result's sidecar. Flags overrule them.")
  private @Nullable Path preset;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "How many threads to use; by default one for each processor. The result is the same.")
  private @Nullable Integer threads;

  private CommandSpec command;

  @Spec(Spec.Target.MIXEE)
  void declareIn(CommandSpec command) {
    this.command = command;
    List<String> names = new ArrayList<>();
    List<String> lines =
        new ArrayList<>(List.of("The filter; by default " + Methods.standard() + "."));
    Map<Parameter, List<String>> users = new LinkedHashMap<>();
    for (Method method : Methods.all()) {
      names.add(method.name());
      lines.add(method + ": " + method.help());
      for (Parameter parameter : method.parameters()) {
        users.computeIfAbsent(parameter, first -> new ArrayList<>()).add(method.name());
      }
    }
    command.addOption(option(METHOD, "NAME", names, lines));
    for (Map.Entry<Parameter, List<String>> entry : users.entrySet()) {
      Parameter parameter = entry.getKey();
      boolean choice = parameter.kind() == Parameter.Kind.CHOICE;
      String label = choice ? String.join("|", parameter.choices()) : "N";
      String help = parameter.help() + " For " + String.join(", ", entry.getValue()) + ".";
      command.addOption(option("--" + parameter, label, parameter.choices(), List.of(help)));
    }
  }

  /**
   * The preset, if any, with the flags laid over it.
   *
   * @throws org.ellipsa.filter.SettingsException if a flag does not suit the method
   */
  Settings settings() throws FileException {
    String name = command.findOption(METHOD).getValue();
    Method method = name == null ? Methods.standard() : Methods.named(name);
    Settings settings = preset == null ? Settings.of(method) : Presets.read(preset);
    if (name != null && !settings.method().equals(method)) {
      throw new ParameterException(
          command.commandLine(),
          "The preset "
              + preset
              + " is for "
              + settings.method()
              + ", not "
              + method
              + ": leave out --method or the preset.");
    }
    for (Method any : Methods.all()) {
      for (Parameter parameter : any.parameters()) {
        String value = command.findOption("--" + parameter).getValue();
        settings = value == null ? settings : settings.with(parameter, value);
      }
    }
    return settings;
  }

  /** The preset's corrections, if there is a preset. */
  Optional<Corrections> presetCorrections() throws FileException {
    return preset == null ? Optional.empty() : Optional.of(Presets.corrections(preset));
  }

  /** Some inputs, and the preset. */
  InputFiles andPreset(InputFiles inputs) {
    return inputs.and(preset, "the preset");
  }

  Workers workers() {
    Integer count = threads;
    return count == null ? Workers.available() : Usage.checked(command, () -> new Workers(count));
  }

  private static OptionSpec option(
      String name, String label, List<String> choices, List<String> help) {
    String[] lines = new String[help.size()];
    for (int i = 0; i < lines.length; i++) {
      // picocli reads a description as a format string.
      lines[i] = help.get(i).replace("%", "%%");
    }
    return OptionSpec.builder(name)
        .type(String.class)
        .paramLabel(label)
        .completionCandidates(choices.isEmpty() ? null : choices)
        .description(lines)
        .build();
  }
}
