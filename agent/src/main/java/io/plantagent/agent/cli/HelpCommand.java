package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "help",
    description = "Shows a command's flags, and an example.",
    footer = "%nExample: plant-agent help user add")
final class HelpCommand extends Subcommand {
  @Parameters(
      paramLabel = "COMMAND",
      completionCandidates = CompletionCandidates.Commands.class,
      description = "Default: list the commands.")
  private List<String> words = new ArrayList<>();

  @Override
  public Integer call() {
    CommandLine command = Main.commandLine("");
    for (String word : words) {
      String[] names = command.getSubcommands().keySet().toArray(String[]::new);
      if (names.length > 0) {
        command =
            requireNonNull(command.getSubcommands().get(EnumArgument.of("command", word, names)));
      }
    }
    command.usage(out());
    return Main.DONE;
  }
}
