package org.ellipsa.viewer.internal.scan;

import java.util.List;
import java.util.regex.Pattern;

/** Turns the library's advice about flags into advice about the window's controls. */
final class WindowWording {
  private record Rule(Pattern flags, String controls) {
    Rule(String flags, String controls) {
      this(Pattern.compile(flags), controls);
    }
  }

  private static final String WITH_GRADIENTS = "File, Open a raw scan with its gradients";

  private static final List<Rule> RULES =
      List.of(
          new Rule("; name one with --bval .*", "; choose " + WITH_GRADIENTS + "."),
          new Rule("with --bvec\\.$|with --bval and --bvec\\.$", "under " + WITH_GRADIENTS + "."),
          new Rule("; change that with --mask .*", "."),
          new Rule("use --corrections auto to", "turn corrections on to"),
          new Rule("with --max-b (\\d+)", "by setting Highest b to $1 on the Scan page"),
          new Rule("(?<=[ (])--max-b\\b", "Highest b"),
          new Rule(", or insist with --order\\.$", "."),
          new Rule("set --[a-z]+( or --[a-z]+)*\\.$", "overrule it on the Scan page."));

  private WindowWording() {}

  static String of(String sentence) {
    String worded = sentence;
    for (Rule rule : RULES) {
      worded = rule.flags().matcher(worded).replaceFirst(rule.controls());
    }
    return worded;
  }
}
