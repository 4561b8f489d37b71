package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.console.auth.PasswordHashes;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.console.auth.User;
import io.plantagent.agent.console.auth.UserFile;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "user",
    description = "Adds, removes or lists the console's users. A running agent follows at once.",
    footer = "%nExample: plant-agent user add plant.yaml anna --role operator",
    subcommands = {UserCommand.Add.class, UserCommand.Remove.class, UserCommand.All.class})
final class UserCommand {
  private static final int SHORT_PASSWORD = 12;
  private static final int LONGEST_PASSWORD = 256;

  private UserCommand() {}

  private abstract static class OnUsers extends Subcommand {
    @Parameters(index = "0", paramLabel = "PLANT.yaml", description = "The plant file.")
    private @Nullable Path file;

    final Path data() {
      return readPlantOffline(requireNonNull(file)).data();
    }

    final UserFile usersToChange() {
      Path data = data();
      DataFolderOwnerCheck.require(data);
      return new UserFile(data);
    }
  }

  @Command(
      name = "add",
      description = "Adds a user. The password comes from a prompt or standard input.",
      footer = "%nExample: plant-agent user add plant.yaml anna --role operator")
  static final class Add extends OnUsers {
    @Parameters(
        index = "1",
        paramLabel = "NAME",
        description = "The name that the journal will record.")
    private String name = "";

    @Option(
        names = "--role",
        required = true,
        paramLabel = "ROLE",
        completionCandidates = CompletionCandidates.Roles.class,
        description = "viewer, operator or engineer.")
    private String role = "";

    @Option(names = "--replace", description = "Give an existing user a new password and role.")
    private boolean replace;

    @Override
    public Integer call() throws IOException {
      Role chosen = EnumArgument.of("role", role, Role.values());
      if (name.isEmpty()
          || name.length() > 64
          || name.contains(":")
          || !TextFormat.oneLine(name).strip().equals(name)) {
        throw new BadInputException(
            "A name is 1 to 64 characters, with no colon and no space at either end.");
      }
      UserFile users = usersToChange();
      if (!replace && users.named(name).isPresent()) {
        throw new BadInputException(
            "There is a user " + name + " already. Add --replace to set a new password and role.");
      }
      users.put(new User(name, chosen, PasswordHashes.hash(password(), PasswordHashes.ROUNDS)));
      out().println("Added " + name + " as " + chosen + ".");
      return Main.DONE;
    }

    private String password() throws IOException {
      String password = PasswordPrompt.secret("Password: ").orElse("");
      if (password.isEmpty() || password.length() > LONGEST_PASSWORD) {
        throw new BadInputException(
            "Give a password of 1 to "
                + LONGEST_PASSWORD
                + " characters, at the prompt or on standard input.");
      }
      if (PasswordPrompt.isTerminal()
          && !PasswordPrompt.secret("Again: ").equals(Optional.of(password))) {
        throw new BadInputException("The two passwords differ, so nothing has changed. Try again.");
      }
      if (password.length() < SHORT_PASSWORD) {
        err()
            .println(
                "Warning: a password of under " + SHORT_PASSWORD + " characters is easy to guess.");
      }
      return password;
    }
  }

  @Command(
      name = "remove",
      description = "Removes a user, and signs them out.",
      footer = "%nExample: plant-agent user remove plant.yaml anna")
  static final class Remove extends OnUsers {
    @Parameters(index = "1", paramLabel = "NAME", description = "The user's name.")
    private String name = "";

    @Override
    public Integer call() {
      UserFile users = usersToChange();
      if (users.named(name).isEmpty()) {
        throw new BadInputException(
            "There is no user "
                + TextFormat.oneLine(name)
                + ". `plant-agent user list` names them.");
      }
      users.remove(name);
      out().println("Removed " + name + ".");
      return Main.DONE;
    }
  }

  @Command(
      name = "list",
      description = "Lists the users and their roles.",
      footer = "%nExample: plant-agent user list plant.yaml")
  static final class All extends OnUsers {
    @Override
    public Integer call() {
      TerminalTable table = new TerminalTable();
      new UserFile(data()).all().forEach(user -> table.add(user.name(), user.role().toString()));
      table.print(out());
      return Main.DONE;
    }
  }
}
