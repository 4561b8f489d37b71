package io.plantagent.agent.trial.virtual;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.DaemonThreads;
import java.time.Duration;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs actions in order of virtual time, one at a time, so that a run repeats exactly. An action
 * may sleep, as a thread of the agent would, and the others go on meanwhile: its thread is parked,
 * and a new one takes over the queue.
 */
public final class VirtualTimeScheduler {

  /**
   * An action to run, or else a sleeping thread to wake. At one moment, the lowest rank goes first.
   */
  private record Entry(
      long nanos, int rank, long order, @Nullable Runnable action, @Nullable Semaphore wakeUp)
      implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      if (nanos != other.nanos) {
        return Long.compare(nanos, other.nanos);
      }
      return rank != other.rank
          ? Integer.compare(rank, other.rank)
          : Long.compare(order, other.order);
    }
  }

  /** Unwinds a sleeping thread when the run is over. It is an Error so that no loop catches it. */
  private static final class StoppedError extends Error {
    private static final long serialVersionUID = 1;
  }

  private final PriorityQueue<Entry> entries = new PriorityQueue<>();
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();
  private long nanos;
  private long endNanos;
  private long added;

  /** Virtual time since the start. */
  public long nanos() {
    return nanos;
  }

  public void at(long dueNanos, int rank, Runnable action) {
    entries.add(new Entry(Math.max(nanos, dueNanos), rank, added++, action, null));
  }

  /** For an action to call. It wakes after all else that is due at that moment. */
  public void sleep(Duration time) {
    Semaphore wakeUp = new Semaphore(0);
    entries.add(new Entry(nanos + time.toNanos(), Integer.MAX_VALUE, added++, null, wakeUp));
    DaemonThreads.start("trial", this::runQueue);
    wakeUp.acquireUninterruptibly();
    if (over.isDone()) {
      throw new StoppedError();
    }
  }

  /** Runs all that is due up to {@code end}, once, and throws whatever an action threw. */
  public void runUntil(Duration end) {
    endNanos = end.toNanos();
    runQueue();
    try {
      over.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException known ? known : e;
    }
  }

  private void runQueue() {
    try {
      for (Entry entry = entries.peek();
          entry != null && entry.nanos <= endNanos;
          entry = entries.peek()) {
        entries.remove();
        nanos = entry.nanos;
        if (entry.wakeUp != null) {
          entry.wakeUp.release();
          return;
        }
        requireNonNull(entry.action).run();
      }
      over.complete(true);
    } catch (StoppedError unwound) {
      return;
    } catch (RuntimeException | Error e) {
      over.completeExceptionally(e);
    }
    entries.stream().map(Entry::wakeUp).filter(Objects::nonNull).forEach(Semaphore::release);
  }
}
