package io.plantagent.agent.cli;

import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;

/** A file that a flag asks for. */
record OutputFile(String flag, Path path) {

  /** Why it cannot be written. Asked before the work, which may be long. */
  Optional<String> objection() {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      return Optional.of(about("this is a folder. Name a file in it."));
    }
    return Files.isDirectory(folder)
        ? Optional.empty()
        : Optional.of(about("there is no such folder. Make it first."));
  }

  void check() {
    Optional<String> objection = objection();
    if (objection.isPresent()) {
      throw new BadInputException(objection.get());
    }
  }

  String about(String remedy) {
    return flag + " " + path + ": " + remedy;
  }

  void write(Stream<String> lines, OpenOption... how) {
    try (Writer writer = Files.newBufferedWriter(path, how)) {
      for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
        writer.append(each.next()).append('\n');
      }
    } catch (IOException e) {
      throw new BadInputException(
          flag
              + " "
              + path
              + " cannot be written. Check that the folder is yours to write and has room.",
          e);
    }
  }
}
