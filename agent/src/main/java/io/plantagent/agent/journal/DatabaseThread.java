package io.plantagent.agent.journal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Durations;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that touches the file: an interrupt during I/O can corrupt it, and nothing
 * interrupts this thread. After a failure it tries again until the file works.
 */
final class DatabaseThread implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DatabaseThread.class);

  /** A try that failed slowly, such as a repair that ran out of room, is repeated less often. */
  private static final int REST_FACTOR = 4;

  private static final Message CLOSED = Message.of("journal.closed");

  /** What to do with the open journal. */
  @FunctionalInterface
  interface Work<T> {
    T on(OpenJournal journal) throws SQLException, IOException;
  }

  /**
   * How long things may take, in wall time.
   *
   * @param patience for an answer
   * @param retry between two tries to open the file
   */
  record Timeouts(Duration patience, Duration retry) {
    static final Timeouts USUAL = new Timeouts(Duration.ofSeconds(15), Duration.ofSeconds(1));
  }

  private final JournalFileSupervisor supervisor;
  private final JournalStateFile stateFile;
  private final Timeouts timeouts;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(1, DaemonThreads.named("journal"));
  private final CompletableFuture<Boolean> firstTry = new CompletableFuture<>();
  private volatile @Nullable Message silence;
  private boolean closed;

  /** Ready for reading. */
  DatabaseThread(JournalFileSupervisor supervisor, JournalStateFile stateFile, Timeouts timeouts) {
    this.supervisor = supervisor;
    this.stateFile = stateFile;
    this.timeouts = timeouts;
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Starts to open the file for writing, and returns at once. */
  void startWriting() {
    thread.execute(this::keepOpen);
  }

  /** Waits for the first try to open the file, and throws if the file is another version's. */
  void awaitFirstTry() {
    await(firstTry);
  }

  Optional<Message> trouble() {
    return Optional.ofNullable(silence).or(supervisor::trouble);
  }

  <T> T read(Work<T> query) {
    return await(inTime(submit(() -> query.on(supervisor.forReading()))));
  }

  /** One transaction, on disk when this returns. */
  <T> T write(Work<T> change) {
    Optional<Message> trouble = trouble();
    if (trouble.isPresent()) {
      throw new JournalException(trouble.get());
    }
    return await(
        inTime(
            submit(
                () -> {
                  OpenJournal journal = supervisor.forWriting();
                  T result = change.on(journal);
                  if (journal.commit() && journal.tables.file().isDurable()) {
                    // Again, since only now is the change in the file.
                    supervisor.requireInPlace();
                    stateFile.record(journal.counters());
                  }
                  return result;
                })));
  }

  /** Other calls wait meanwhile. */
  void compact() {
    await(
        submit(
            () -> {
              supervisor.compact();
              return true;
            }));
  }

  private void keepOpen() {
    long start = System.nanoTime();
    try {
      attempt(
          () -> {
            supervisor.open();
            return true;
          });
    } catch (BadInputException e) {
      firstTry.completeExceptionally(e);
    } catch (JournalException e) {
      LOG.debug("The journal stays down", e);
    }
    firstTry.complete(true);
    long rest = Math.max(timeouts.retry.toNanos(), restAfter(System.nanoTime() - start));
    if (!closed) {
      Future<?> unused = thread.schedule(this::keepOpen, rest, NANOSECONDS);
    }
  }

  private long restAfter(long tookNanos) {
    return supervisor.trouble().isPresent() && tookNanos > timeouts.patience.toNanos()
        ? REST_FACTOR * tookNanos
        : 0;
  }

  /** Work whose caller has stopped waiting is not begun. */
  private <T> CompletableFuture<T> submit(Callable<T> work) {
    try {
      return CompletableFuture.supplyAsync(() -> attempt(work), thread);
    } catch (RejectedExecutionException e) {
      throw new JournalException(CLOSED, e);
    }
  }

  private <T> T attempt(Callable<T> work) {
    if (closed) {
      throw new JournalException(CLOSED);
    }
    try {
      return work.call();
    } catch (JournalException e) {
      throw supervisor.trouble().isPresent() ? e : new JournalException(supervisor.fail(e), e);
    } catch (BadInputException e) {
      supervisor.fail(e);
      throw e;
    } catch (Exception | AssertionError | StackOverflowError e) {
      throw new JournalException(supervisor.fail(e), e);
    } finally {
      silence = null;
    }
  }

  private <T> CompletableFuture<T> inTime(CompletableFuture<T> answer) {
    return answer.orTimeout(timeouts.patience.toNanos(), NANOSECONDS);
  }

  private <T> T await(CompletableFuture<T> answer) {
    try {
      return answer.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException known) {
        throw known;
      }
      Message why = Message.of("journal.silent", Durations.format(timeouts.patience));
      silence = why;
      throw new JournalException(why, e);
    }
  }

  @Override
  public void close() {
    if (thread.isShutdown()) {
      return;
    }
    CompletableFuture<Boolean> done =
        submit(
            () -> {
              closed = true;
              thread.shutdown();
              supervisor.close();
              return true;
            });
    try {
      // A copy, so that the file is still closed if this thread stops waiting.
      await(inTime(done.copy()));
    } catch (JournalException e) {
      LOG.warn(
          "The journal did not close cleanly, and recovers when next opened: {}", e.getMessage());
    }
  }
}
