package io.plantagent.agent.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Asks for a secret, which as a flag every user of the machine could read. */
@SuppressWarnings("SystemConsoleNull") // On JDK 17 it is null, and either way a line is read.
final class PasswordPrompt {
  private PasswordPrompt() {}

  static boolean isTerminal() {
    return System.console() != null;
  }

  /** Typed unseen at a terminal, or else the first line of standard input. */
  static Optional<String> secret(String question) throws IOException {
    java.io.Console terminal = System.console();
    if (terminal != null) {
      return Optional.ofNullable(terminal.readPassword(question)).map(String::new);
    }
    // PowerShell starts a pipe with a byte-order mark.
    return Optional.ofNullable(
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine())
        .map(line -> line.replaceFirst("^\\uFEFF", ""));
  }
}
