package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.cli.admin.AdminRequest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "forget",
    description =
        "Discards what a loop has learned or gathered, such as a caster's heats and plan, a"
            + " furnace's model, or cobalt's correction. A loop in auto goes to advisory. It works"
            + " whether or not the agent is running.",
    footer = "%nExample: plant-agent forget plant.yaml purification")
final class ForgetCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Parameters(index = "1", paramLabel = "LOOP", description = "The loop's name.")
  private @Nullable String loop;

  @Override
  public Integer call() {
    return ask(requireNonNull(file), new AdminRequest.Forget(requireNonNull(loop), sudoer()));
  }
}
