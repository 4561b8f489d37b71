package io.plantagent.agent.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "completion",
    description = "Prints the script that lets a shell complete commands, flags and their values.",
    footer = "%nExample: source <(plant-agent completion bash)")
final class CompletionCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      completionCandidates = CompletionCandidates.Shells.class,
      description = "bash or zsh. Default: bash.")
  private String shell = "bash";

  @Override
  public Integer call() {
    CompletionScript.Shell chosen =
        EnumArgument.of("shell", shell, CompletionScript.Shell.values());
    out().print(CompletionScript.script(Main.commandLine("").getCommandSpec(), chosen));
    return Main.DONE;
  }
}
