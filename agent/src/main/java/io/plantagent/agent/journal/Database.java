package io.plantagent.agent.journal;

import io.plantagent.agent.base.Threads;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.yaml.Durations;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The H2 file, and the one thread that touches it: an interrupt during I/O can corrupt the file,
 * and nothing interrupts this thread. After a failure it closes the file and tries again until it
 * works.
 */
final class Database implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Duration RETRY = Duration.ofSeconds(2);

  private final JdbcDataSource source = new JdbcDataSource();
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Threads.named("journal"));
  private final Future<?> retries;

  private @Nullable Handle handle;
  private volatile @Nullable String trouble;

  /** Starts to open the file, and returns at once. */
  Database(Path folder) {
    // We close it ourselves, after the last decision, so H2's own shutdown hook must not.
    source.setURL(
        "jdbc:h2:file:"
            + folder.toAbsolutePath().resolve("journal")
            + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;CACHE_SIZE=4096");
    retries =
        thread.scheduleWithFixedDelay(
            this::openIfClosed, 0, RETRY.toMillis(), TimeUnit.MILLISECONDS);
  }

  Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  <T> T read(Function<Handle, T> query) {
    CompletableFuture<T> answer = CompletableFuture.supplyAsync(() -> run(query), thread);
    try {
      return answer.orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof JournalException known
          ? known
          : new JournalException("it did not answer within " + Durations.format(PATIENCE), e);
    }
  }

  /** One transaction, on disk when this returns: H2's commit alone is not durable. */
  <T> T write(Function<Handle, T> change) {
    return read(
        open -> {
          T result = open.inTransaction(change::apply);
          open.execute("CHECKPOINT SYNC");
          return result;
        });
  }

  private <T> T run(Function<Handle, T> work) {
    if (handle == null) {
      throw new JournalException(Objects.requireNonNullElse(trouble, "it is closed"));
    }
    try {
      return work.apply(handle);
    } catch (RuntimeException e) {
      throw new JournalException(fail(e), e);
    }
  }

  private void openIfClosed() {
    if (handle != null) {
      return;
    }
    try {
      // This connection keeps the file open while Flyway's come and go.
      Connection connection = source.getConnection();
      handle = Jdbi.open(connection);
      Flyway.configure()
          .dataSource(source)
          .locations("classpath:io/plantagent/agent/journal")
          .load()
          .migrate();
      if (trouble != null) {
        LOG.info("The journal is back");
      }
      trouble = null;
    } catch (SQLException | RuntimeException e) {
      fail(e);
    }
  }

  private String fail(Exception failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String why = String.valueOf(root.getMessage()).lines().findFirst().orElse(root.toString());
    if (!why.equals(trouble)) {
      LOG.error("The journal is down, so every loop holds: {}", why);
    }
    trouble = why;
    closeFile();
    return why;
  }

  private void closeFile() {
    Handle open = handle;
    handle = null;
    if (open != null) {
      try {
        Connection connection = open.getConnection();
        connection.close();
      } catch (SQLException | RuntimeException e) {
        LOG.debug("The journal did not close cleanly", e);
      }
    }
  }

  @Override
  public void close() {
    retries.cancel(false);
    CompletableFuture.runAsync(this::closeFile, thread).join();
    thread.shutdown();
  }
}
