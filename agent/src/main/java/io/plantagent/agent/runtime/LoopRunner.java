package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.loop.ControlLoop;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.PlantLink;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a loop its two threads: one that decides, and one for the heartbeat. They outlast an edit
 * of the loop, so its old and new selves never run together, and no command falls between them.
 */
final class LoopRunner {
  private static final Logger LOG = LoggerFactory.getLogger(LoopRunner.class);
  private static final Duration AFTER_A_MISS = Duration.ofMillis(100);
  private static final Duration COMMAND_PATIENCE = Duration.ofSeconds(45);

  /** An accept that has waited longer than a solve may take is no longer what its operator saw. */
  private static final Duration FRESH = Duration.ofSeconds(15);

  private static final int MOST_COMMANDS = 32;

  /** A loop under one reading of the plant file, with its share of a link. */
  static final class Term {
    private final ControlLoop loop;
    private final PlantLink lease;
    private final URI endpoint;
    private final CountDownLatch over = new CountDownLatch(1);
    private final CompletableFuture<Optional<Term>> successor = new CompletableFuture<>();
    private volatile @Nullable String ending;

    Term(ControlLoop loop, PlantLink lease, URI endpoint) {
      this.endpoint = endpoint;
      this.loop = loop;
      this.lease = lease;
    }

    ControlLoop loop() {
      return loop;
    }
  }

  private final String name;
  private final BlockingQueue<Runnable> commands = new ArrayBlockingQueue<>(MOST_COMMANDS);

  /** Apart from the commands, since a drop must never be turned away. */
  private final Queue<Runnable> drops = new ConcurrentLinkedQueue<>();

  private final WakeSignal tickBell = new WakeSignal();
  private final WakeSignal pulseBell = new WakeSignal();

  private final CountDownLatch ticked = new CountDownLatch(1);
  private volatile @Nullable Term running;
  private @Nullable Term latest;
  private boolean started;
  private volatile boolean gone;

  LoopRunner(String name) {
    this.name = name;
  }

  /** Names the loop to run next: at {@link #start}, or when the one before it has ended. */
  synchronized void assign(Term term) {
    if (latest == null) {
      running = term;
    } else {
      latest.successor.complete(Optional.of(term));
    }
    latest = term;
  }

  /** Does nothing the second time. */
  synchronized void start() {
    if (!started) {
      started = true;
      DaemonThreads.start("loop " + name, this::decide);
      DaemonThreads.start("pulse " + name, this::pulse);
    }
  }

  /**
   * Asks the loop to end; a write under way is finished and recorded first. The result waits for at
   * most the time given, says whether it did end, and leaves it unable to write either way.
   */
  synchronized Predicate<Duration> end(String why, boolean forGood) {
    Term term = requireNonNull(latest);
    term.loop.restrain();
    if (forGood) {
      term.successor.complete(Optional.empty());
    }
    term.ending = why;
    wake();
    return patience -> {
      boolean ended = DaemonThreads.await(term.over, patience);
      term.lease.close();
      return ended;
    };
  }

  void leaveAlarm() {
    loop().leaveAlarm();
  }

  void request(Cause cause, Message why) {
    loop().request(cause, why);
    wake();
  }

  /** Waits for the first tick, before which the loop does not know its mode. */
  LoopStatus status() {
    if (!DaemonThreads.await(ticked, COMMAND_PATIENCE)) {
      LOG.warn("Loop {} has not started", name);
    }
    return loop().status();
  }

  LoopSnapshot snapshot() {
    return loop().snapshot();
  }

  /**
   * Sets the mode if it is one that {@code from} takes. A lower mode bars the loop's writes at
   * once. Running the result waits until it is done.
   */
  synchronized Runnable setMode(Predicate<Mode> from, Mode mode, String who) {
    Mode now = loop().status().mode();
    Runnable release = from.test(now) && now.isAbove(mode) ? loop().restrain() : () -> {};
    CompletableFuture<Boolean> done =
        submit(
            loop -> {
              if (from.test(loop.mode())) {
                loop.setMode(mode, who);
                LOG.info("{} set loop {} to {}", who, name, mode);
              }
              return true;
            },
            release);
    return () -> await(done, "Its mode changes when it comes free; look in the log.");
  }

  /** Bars the loop's writes at once, and waits until it has discarded what it has learned. */
  void forget(String who) {
    CompletableFuture<Boolean> done;
    synchronized (this) {
      done =
          submit(
              loop -> {
                loop.forget(who);
                return true;
              },
              loop().restrain());
    }
    await(done, "It discards what it has learned when it comes free; look in the log.");
  }

  /** Runs a command on the loop's thread. One that has not begun in time never does. */
  <T> Optional<T> handle(Function<ControlLoop, Optional<T>> command) {
    long asked = System.nanoTime();
    return await(
        submit(
            loop -> {
              if (Clocks.SYSTEM.passed(asked, FRESH)) {
                throw refusal("was busy for too long, so nothing was done. Try again.");
              }
              return command.apply(loop);
            },
            () -> {}),
        "Look in the journal for what became of this.");
  }

  /** Bars the loop's writes at once, and drops it at its next tick. Never waits. */
  synchronized void drop(Message reason) {
    Runnable release = loop().restrain();
    drops.add(
        () -> {
          try {
            loop().drop(reason);
          } catch (JournalException e) {
            LOG.debug("Loop {} has yet to read its mode, and will find the drop there", name, e);
          } finally {
            release.run();
          }
        });
    wake();
  }

  void wake() {
    tickBell.ring();
    pulseBell.ring();
  }

  private ControlLoop loop() {
    return requireNonNull(running).loop;
  }

  private synchronized <T> CompletableFuture<T> submit(
      Function<ControlLoop, T> command, Runnable afterwards) {
    CompletableFuture<T> done = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            if (gone) {
              throw refusal("has stopped, so nothing was done.");
            }
            done.complete(command.apply(loop()));
          } catch (RuntimeException e) {
            done.completeExceptionally(e);
          } finally {
            afterwards.run();
          }
        };
    if (gone) {
      task.run();
    } else if (!commands.offer(task)) {
      afterwards.run();
      done.completeExceptionally(refusal("has too many commands waiting. Try again."));
    }
    wake();
    return done;
  }

  private <T> T await(CompletableFuture<T> done, String ifStuck) {
    try {
      return done.orTimeout(COMMAND_PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException known
          ? known
          : new BadInputException("Loop " + name + " is stuck. " + ifStuck, e);
    }
  }

  private BadInputException refusal(String words) {
    return new BadInputException("Loop " + name + " " + words);
  }

  private void decide() {
    try {
      for (Term term = running; term != null; term = term.successor.join().orElse(null)) {
        serve(term);
      }
    } finally {
      synchronized (this) {
        gone = true;
      }
      pulseBell.ring();
      runAll(commands);
    }
  }

  private void serve(Term term) {
    try {
      Term last = requireNonNull(running);
      if (last != term && last.endpoint.equals(term.endpoint)) {
        term.loop.takeOverFrom(last.loop);
      }
      term.loop.resume();
      synchronized (this) {
        running = term;
      }
      pulseBell.ring();
      // What it could not record yet, such as a drop, its successor must find in the journal.
      while (term.ending == null || !(isLast(term) || term.loop.flush())) {
        LoopStatus before = term.loop.status();
        runAll(drops);
        runAll(commands);
        term.loop.tick();
        ticked.countDown();
        if (!term.loop.status().equals(before)) {
          pulseBell.ring();
        }
        tickBell.await(term.loop.tickInterval());
      }
    } finally {
      term.loop.stop(Message.text(requireNonNullElse(term.ending, "the agent stopped")));
      term.over.countDown();
    }
  }

  private static boolean isLast(Term term) {
    return term.successor.isDone() && term.successor.join().isEmpty();
  }

  private static void runAll(Queue<Runnable> tasks) {
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      task.run();
    }
  }

  private void pulse() {
    while (!gone) {
      Duration rest = AFTER_A_MISS;
      try {
        rest = loop().publishStatus();
      } catch (RuntimeException e) {
        LOG.error("Loop {} missed a heartbeat", name, e);
      }
      pulseBell.await(rest);
    }
  }
}
