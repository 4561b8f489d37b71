package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.cli.admin.AdminRequest;
import io.plantagent.config.plant.Mode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mode",
    description =
        "Shows or sets a loop's mode, whether or not the agent is running. Setting it also"
            + " acknowledges a drop.",
    footer = "%nExample: plant-agent mode plant.yaml purification auto")
final class ModeCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Parameters(index = "1", paramLabel = "LOOP", description = "The loop's name.")
  private @Nullable String loop;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "shadow|advisory|auto",
      completionCandidates = CompletionCandidates.Modes.class,
      description = "The mode to set.")
  private @Nullable String mode;

  @Option(names = "--history", description = "List who changed the mode, and when.")
  private boolean history;

  @Override
  public Integer call() {
    AdminRequest request =
        new AdminRequest.LoopMode(
            requireNonNull(loop),
            mode == null ? null : EnumArgument.of("mode", mode, Mode.values()),
            history,
            sudoer());
    return ask(requireNonNull(file), request);
  }
}
