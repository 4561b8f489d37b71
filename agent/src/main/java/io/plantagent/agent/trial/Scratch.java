package io.plantagent.agent.trial;

import io.plantagent.agent.journal.H2Journal;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A production journal that lasts for one trial, in a temporary folder. */
record Scratch(H2Journal journal, Path folder) implements AutoCloseable {

  static Scratch open() {
    try {
      Path folder = Files.createTempDirectory("plant-agent-trial");
      return new Scratch(new H2Journal(folder), folder);
    } catch (IOException e) {
      throw new BadInputException("A trial needs a temporary folder, and cannot make one: " + e, e);
    }
  }

  @Override
  public void close() {
    journal.close();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
