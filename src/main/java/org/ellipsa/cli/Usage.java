package org.ellipsa.cli;

import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Lets a command leave the checking of an option's value to the code that uses it. */
final class Usage {
  private Usage() {}

  /** Runs a step whose refusal of an argument is wrong usage, and not a fault. */
  static <T> T checked(CommandSpec command, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      if (!isWordedForUsers(e)) {
        throw e;
      }
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  /** Ellipsa's own refusals are sentences. One that Java or a library raised is a fault to log. */
  private static boolean isWordedForUsers(IllegalArgumentException refusal) {
    StackTraceElement[] trace = refusal.getStackTrace();
    return trace.length > 0 && trace[0].getClassName().startsWith("org.ellipsa.");
  }
}
