package io.plantagent.agent.cli;

import io.plantagent.agent.base.JarResources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Shell completion: a table of what may come where, and a small function for each shell that reads
 * it. picocli's own script counts a flag as an argument, and cannot go in zsh's {@code fpath}.
 */
final class CompletionScript {
  /** The shells that have a script. */
  enum Shell {
    BASH,
    ZSH;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private CompletionScript() {}

  static String script(CommandSpec root, Shell shell) {
    List<String> table = new ArrayList<>();
    describe(root, "", table);
    String offer = JarResources.text("cli/offer.sh").replace("@TABLE@", String.join("\n", table));
    return JarResources.text("cli/completion." + shell).replace("@OFFER@", offer);
  }

  private static void describe(CommandSpec command, String path, List<String> table) {
    table.add(row(path, "flags", command.options().stream().map(OptionSpec::longestName).toList()));
    for (OptionSpec option : command.options()) {
      if (option.arity().max() > 0) {
        table.add(row(path, option.longestName(), values(option)));
      }
    }
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      table.add(row(path, String.valueOf(parameter.index().min()), values(parameter)));
    }
    if (!command.subcommands().isEmpty()) {
      table.add(row(path, "commands", command.subcommands().keySet()));
    }
    command
        .subcommands()
        .forEach((name, inner) -> describe(inner.getCommandSpec(), path + "/" + name, table));
  }

  private static Iterable<String> values(ArgSpec argument) {
    if (argument.completionCandidates() != null) {
      return argument.completionCandidates();
    }
    return argument.type() == Path.class || argument.paramLabel().equals("ENDPOINT")
        ? List.of("FILE")
        : List.of();
  }

  private static String row(String path, String place, Iterable<String> words) {
    return "    '" + path + " " + place + "') offer='" + String.join(" ", words) + "' ;;";
  }
}
