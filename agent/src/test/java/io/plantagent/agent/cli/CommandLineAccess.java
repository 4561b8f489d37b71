package io.plantagent.agent.cli;

import picocli.CommandLine;

/** The real command line, for tests in other packages. */
public final class CommandLineAccess {
  private CommandLineAccess() {}

  public static CommandLine whole() {
    return Main.commandLine("");
  }
}
