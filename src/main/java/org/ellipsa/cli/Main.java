package org.ellipsa.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.internal.fault.Faults;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point. It turns every failure into one sentence and an exit status. */
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DenoiseCommand.class,
          EvaluateCommand.class,
          InfoCommand.class,
          FitCommand.class,
          ConvertCommand.class,
          MapsCommand.class,
          MaskCommand.class,
          TrackCommand.class,
          ProfileCommand.class,
          RegisterCommand.class,
          ResampleCommand.class,
          MeanCommand.class,
          CompareCommand.class,
          RegionsCommand.class,
          RenderCommand.class,
          ReportCommand.class,
          BatchCommand.class,
          PhantomCommand.class,
          CompletionCommand.class);

  private Main() {}

  /** Runs a command line and exits with 0, 1 for bad input or a failed write, or 2 for misuse. */
  public static void main(String[] args) {
    int status;
    try {
      status = commandLine(args).execute(args);
    } catch (RuntimeException | Error e) {
      System.err.println(Faults.report("running a command", e));
      status = ExitCode.SOFTWARE;
    }
    System.exit(status);
  }

  static CommandLine commandLine(String... args) {
    CommandLine top = new CommandLine(new Ellipsa());
    for (Class<?> command : commandsFor(args)) {
      top.addSubcommand(command);
    }
    listCommandsFirst(top.getCommandSpec().usageMessage());
    return top.setExecutionStrategy(Main::execute)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, words) -> misuse(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(e, command));
  }

  /** A newcomer looks for the commands, and seldom needs the viewer's flags. */
  private static void listCommandsFirst(UsageMessageSpec help) {
    List<String> commands =
        List.of(
            UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING,
            UsageMessageSpec.SECTION_KEY_COMMAND_LIST);
    List<String> sections = new ArrayList<>(help.sectionKeys());
    sections.removeAll(commands);
    sections.addAll(
        sections.indexOf(UsageMessageSpec.SECTION_KEY_PARAMETER_LIST_HEADING), commands);
    help.sectionKeys(sections)
        .parameterListHeading("Without a command, the viewer opens:%n")
        .abbreviateSynopsis(true);
  }

  /** Reading a command's options is slow, so only help, completion and mistakes get them all. */
  private static List<Class<?>> commandsFor(String[] args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getSimpleName().equalsIgnoreCase(args[0] + "Command")) {
        return command == CompletionCommand.class ? COMMANDS : List.of(command);
      }
    }
    boolean viewer = args.length == 0 || (args.length == 1 && new File(args[0]).exists());
    return viewer ? List.of() : COMMANDS;
  }

  private static int execute(ParseResult parsed) {
    boolean stray =
        !parsed.matchedArgs().isEmpty()
            && !parsed.isUsageHelpRequested()
            && !parsed.isVersionHelpRequested();
    if (stray && parsed.hasSubcommand()) {
      CommandSpec command = parsed.subcommand().commandSpec();
      throw new ParameterException(
          command.commandLine(),
          "What comes before '" + command.name() + "' would be ignored: put the command first.");
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static int misuse(ParameterException e) {
    CommandLine command = e.getCommandLine();
    command.getErr().println(e.getMessage());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int failure(Exception e, CommandLine command) {
    Throwable cause = e instanceof UncheckedIOException wrapper ? wrapper.getCause() : e;
    if (cause instanceof SettingsException) {
      return misuse(new ParameterException(command, cause.getMessage()));
    }
    command
        .getErr()
        .println(
            cause instanceof IOException known
                ? known.getMessage()
                : Faults.report("running " + command.getCommandName(), e));
    return ExitCode.SOFTWARE;
  }
}
