package io.plantagent.agent.cli;

import picocli.CommandLine;

/** The real command line, for tests in other packages. */
public final class Parser {
  private Parser() {}

  public static CommandLine whole() {
    return Main.commandLine("");
  }
}
