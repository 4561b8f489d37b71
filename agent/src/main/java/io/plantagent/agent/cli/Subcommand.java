package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.cli.admin.AdminClient;
import io.plantagent.agent.cli.admin.AdminReply;
import io.plantagent.agent.cli.admin.AdminRequest;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its streams, and files read with their warnings shown. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  /** What {@code reader} makes of a YAML file, or all of the file's mistakes. */
  final <T> T read(Path file, Function<Setting, T> reader) {
    Mistakes mistakes = new Mistakes();
    try {
      T result = reader.apply(YamlFile.read(file, mistakes));
      mistakes.throwIfAny();
      return result;
    } finally {
      mistakes.warnings().forEach(warning -> err().println("Warning: " + warning));
    }
  }

  final BoundPlantFile readPlant(Path file) {
    return read(file, root -> BoundPlantFile.read(root, Clocks.SYSTEM));
  }

  /** For a command that does not connect, and so needs neither the passwords nor the models. */
  final PlantFile readPlantOffline(Path file) {
    return read(file, root -> PlantFile.read(root, PlantFile.Secrets.UNUSED));
  }

  static void requireOneFormat(boolean json, boolean csv) {
    if (json && csv) {
      throw new BadInputException("Give --json or --csv, not both.");
    }
  }

  /** Has the running agent answer, or else the journal, and prints the reply. */
  final int ask(Path file, AdminRequest request) {
    PlantFile plant = readPlantOffline(file);
    // A running agent makes the change itself.
    if (request.changesJournal() && !Files.exists(plant.data().resolve("agent.sock"))) {
      DataFolderOwnerCheck.require(plant.data());
    }
    return print(new AdminClient(plant, Clocks.SYSTEM).ask(request));
  }

  static @Nullable String sudoer() {
    String name = System.getenv("SUDO_USER");
    return name != null && name.matches("\\p{Graph}{1,64}") ? name : null;
  }

  final int print(AdminReply reply) {
    reply.lines().forEach(line -> out().print(line + "\n"));
    out().flush();
    reply.notes().forEach(note -> err().println(TextFormat.oneLine(note)));
    return reply.status();
  }
}
