package io.plantagent.agent.runtime;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Threads;
import io.plantagent.agent.loop.Loop;
import io.plantagent.agent.loop.Outlook;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.yaml.BadInputException;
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
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a loop its two threads: one that decides, and one for the heartbeat. */
final class LoopRunner {
  private static final Logger LOG = LoggerFactory.getLogger(LoopRunner.class);
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration COMMAND_PATIENCE = Duration.ofSeconds(45);

  /** An accept that has waited longer than a solve may take is no longer what its operator saw. */
  private static final Duration FRESH = Duration.ofSeconds(15);

  private static final int MOST_COMMANDS = 32;

  private final String name;
  private final Loop loop;
  private final BlockingQueue<Runnable> commands = new ArrayBlockingQueue<>(MOST_COMMANDS);

  /** Apart from the commands, since a drop must never be turned away. */
  private final Queue<Runnable> drops = new ConcurrentLinkedQueue<>();

  /** Holds at most one token, so any number of wake-ups become one tick. */
  private final BlockingQueue<Boolean> bell = new ArrayBlockingQueue<>(1);

  private final Thread decider;
  private final Thread pulse;
  private final CountDownLatch ticked = new CountDownLatch(1);
  private volatile boolean running = true;

  /** {@code make} is given the action that wakes the loop. */
  LoopRunner(String name, Function<Runnable, Loop> make) {
    this.name = name;
    this.loop = make.apply(this::wake);
    this.decider = Threads.named("loop " + name).newThread(this::decide);
    this.pulse = Threads.named("pulse " + name).newThread(this::pulse);
  }

  void start() {
    decider.start();
    pulse.start();
  }

  void request(Trigger trigger, String why) {
    loop.request(trigger, why);
    wake();
  }

  /** Waits for the first tick, before which the loop does not know its mode. */
  Standing standing() {
    try {
      if (!ticked.await(COMMAND_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        LOG.warn("Loop {} has not started", name);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return loop.standing();
  }

  Outlook outlook() {
    return loop.outlook();
  }

  /**
   * Sets the mode if it is one that {@code from} takes. A lower mode bars the loop's writes at
   * once. Running the result waits until it is done.
   */
  Runnable setMode(Predicate<Mode> from, Mode mode, String who) {
    Mode now = loop.standing().mode();
    Runnable release = from.test(now) && now.isAbove(mode) ? loop.restrain() : () -> {};
    CompletableFuture<Boolean> done =
        submit(
            () -> {
              if (from.test(loop.standing().mode())) {
                loop.setMode(mode, who);
                LOG.info("{} set loop {} to {}", who, name, mode);
              }
              return true;
            },
            release);
    return () -> await(done, "Its mode changes when it comes free; look in the log.");
  }

  /** Runs a command on the loop's thread. One that has not begun in time never does. */
  <T> Optional<T> handle(Function<Loop, Optional<T>> command) {
    long asked = System.nanoTime();
    return await(
            submit(
                () ->
                    Clocks.SYSTEM.passed(asked, FRESH)
                        ? Optional.<Optional<T>>empty()
                        : Optional.of(command.apply(loop)),
                () -> {}),
            "Look in the journal for what became of this.")
        .orElseThrow(
            () ->
                new BadInputException(
                    "Loop " + name + " was busy for too long, so nothing was done. Try again."));
  }

  private <T> CompletableFuture<T> submit(Supplier<T> command, Runnable afterwards) {
    CompletableFuture<T> done = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            done.complete(command.get());
          } catch (RuntimeException e) {
            done.completeExceptionally(e);
          } finally {
            afterwards.run();
          }
        };
    if (!commands.offer(task)) {
      afterwards.run();
      done.completeExceptionally(
          new BadInputException("Loop " + name + " has too many commands waiting. Try again."));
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

  /** Bars the loop's writes at once, and drops it at its next tick. Never waits. */
  void drop(String reason) {
    Runnable release = loop.restrain();
    drops.add(
        () -> {
          try {
            loop.drop(reason);
          } catch (JournalException e) {
            LOG.debug("Loop {} has yet to read its mode, and will find the drop there", name, e);
          } finally {
            release.run();
          }
        });
    wake();
  }

  /** Asks the loop to stop. A write under way is finished and recorded first. */
  void beginStop() {
    loop.restrain();
    running = false;
    wake();
  }

  void awaitStop(Duration patience) {
    if (!Threads.join(decider, patience)) {
      LOG.warn("Loop {} did not stop in time. Its last write is settled at the next start.", name);
    }
  }

  private void wake() {
    bell.offer(true);
  }

  private void decide() {
    try {
      while (running) {
        loop.tick();
        ticked.countDown();
        runAll(drops);
        runAll(commands);
        bell.poll(TICK.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      loop.stop();
    }
  }

  private static void runAll(Queue<Runnable> tasks) {
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      task.run();
    }
  }

  private void pulse() {
    while (running && decider.isAlive()) {
      try {
        loop.pulse();
      } catch (RuntimeException e) {
        LOG.error("Loop {} missed a heartbeat", name, e);
      }
      Clocks.SYSTEM.pause(TICK);
    }
  }
}
