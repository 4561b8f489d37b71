package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.journal.H2Journal;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A temporary folder for a production journal and copied files. It goes when the trial ends, or
 * else the JVM.
 */
final class TemporaryFolder implements AutoCloseable {
  private final Thread onExit = new Thread(this::discard, "trial-exit");
  private @Nullable Path folder;
  private @Nullable H2Journal journal;

  /** An exit that comes meanwhile waits for this, so that no folder is made behind its back. */
  synchronized H2Journal open() {
    if (folder == null) {
      make();
    }
    journal = new H2Journal(data());
    return journal;
  }

  synchronized void closeJournal() {
    if (journal != null) {
      journal.close();
      journal = null;
    }
  }

  /** Stands in for the plant file's data folder, once a journal has been opened. */
  synchronized Path data() {
    return requireNonNull(folder);
  }

  Path files() {
    return data().resolve("files");
  }

  private void make() {
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      folder = Files.createTempDirectory("plant-agent-trial");
    } catch (IOException e) {
      throw new BadInputException("A trial needs a temporary folder, and cannot make one: " + e, e);
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing left to do.
    }
  }

  private synchronized void discard() {
    closeJournal();
    if (folder != null) {
      delete(folder);
      folder = null;
    }
  }

  private static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
