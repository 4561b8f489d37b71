package io.plantagent.agent.release;

import io.plantagent.agent.cli.CommandLineAccess;
import java.util.*;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.*;

/** Every command line that a release took is still taken. */
class ReleasedCommandsTest {
  private final Set<String> offered = new HashSet<>();

  @Test
  void commandsKeepTheirFlagsAndParameters() {
    addCommand(CommandLineAccess.whole().getCommandSpec());
    PinnedList.assertStillOffered("commands", offered);
  }

  private void addCommand(CommandSpec command) {
    String name = command.qualifiedName();
    // One more required argument would break a user's script.
    offered.add(
        name
            + " requires "
            + command.args().stream()
                .filter(ArgSpec::required)
                .map(
                    argument ->
                        argument instanceof OptionSpec flag
                            ? flag.longestName()
                            : argument.paramLabel())
                .sorted()
                .toList());
    for (OptionSpec flag : command.options()) {
      for (String spelling : flag.names()) {
        String takes = flag.arity().max() == 0 ? "" : flag.isMultiValue() ? " VALUE..." : " VALUE";
        addArgument(name + " " + spelling + takes, flag);
      }
    }
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      addArgument(
          name + " parameter " + parameter.index() + " " + parameter.paramLabel(), parameter);
    }
    command.subcommands().values().forEach(child -> addCommand(child.getCommandSpec()));
  }

  private void addArgument(String entry, ArgSpec argument) {
    offered.add(entry);
    if (argument.completionCandidates() != null) {
      argument.completionCandidates().forEach(word -> offered.add(entry + " = " + word));
    }
  }
}
