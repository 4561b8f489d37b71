package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Writes a commented starter plant file.",
    footer = "%nExample: plant-agent init cobalt plant.yaml")
final class InitCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "KIND",
      completionCandidates = CompletionCandidates.KindNames.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable String kind;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "A new file to write. Default: standard output.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    String name =
        EnumArgument.of("kind", requireNonNull(kind), ProcessKinds.names().toArray(String[]::new));
    String starter = ProcessKinds.named(name).orElseThrow().starter();
    if (file == null) {
      out().print(starter);
      return Main.DONE;
    }
    try {
      Files.writeString(file, starter, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          file + " exists already, and is left as it is. Name a new file.", e);
    } catch (IOException e) {
      throw new BadInputException(
          file + " cannot be written. Check that its folder exists and is yours to write.", e);
    }
    err()
        .println(
            "Wrote " + file + ". Put in your server and tags, then run: plant-agent check " + file);
    return Main.DONE;
  }
}
