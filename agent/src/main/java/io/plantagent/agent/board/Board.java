package io.plantagent.agent.board;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Threads;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.loop.Outlook;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.runtime.Agent;
import io.plantagent.config.plant.PlantFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps watch over a running agent, on a thread of its own. */
public final class Board implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Board.class);
  private static final Duration GLANCE = Duration.ofMillis(500);

  /** A glance evaluates every loop's model, so a large plant gets fewer. */
  private static final Duration GLANCE_A_LOOP = Duration.ofMillis(10);

  private static final Duration SLOWEST_GLANCE = Duration.ofSeconds(2);
  private static final Duration SAVE_EVERY = Duration.ofMinutes(5);

  /** No loop can have this name, so its notes are the board's. */
  private static final String NOTES = "";

  private final Path data;
  private final Clocks clocks;
  private final AlarmList alarms;
  private final Scorecard scorecard;
  private final Map<String, Trend> trends = new ConcurrentHashMap<>();
  private final Map<String, Decision> latest = new ConcurrentHashMap<>();
  private final Map<String, Decision> handled = new ConcurrentHashMap<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private @Nullable Thread watcher;
  private String fault = "";

  /** It can hear decisions from now on, and so is made before the agent starts. */
  public Board(PlantFile file, Clocks clocks) {
    this.data = file.data();
    this.clocks = clocks;
    this.alarms = new AlarmList(clocks);
    this.scorecard = new Scorecard(clocks, file.timeScale());
  }

  /** Called on a loop's thread. */
  public void hear(Decision decision) {
    String loop = decision.occasion().loop();
    BinaryOperator<Decision> later = (kept, heard) -> heard.id() >= kept.id() ? heard : kept;
    latest.merge(loop, decision, later);
    if (decision.handled() != null) {
      handled.merge(loop, decision, later);
    }
    trendOf(loop).hear(decision);
    scorecard.hear(decision);
  }

  public void watch(Agent agent) {
    watcher = Threads.start("board", () -> run(agent));
  }

  public AlarmList alarms() {
    return alarms;
  }

  public Scorecard scorecard() {
    return scorecard;
  }

  public Trend trend(String loop, Journal journal) {
    Trend trend = trendOf(loop);
    if (journal.trouble().isEmpty()) {
      trend.recall(journal);
    }
    return trend;
  }

  public Optional<Decision> latest(String loop) {
    return Optional.ofNullable(latest.get(loop));
  }

  /** The last advice that someone accepted or rejected in this run. */
  public Optional<Decision> handled(String loop) {
    return Optional.ofNullable(handled.get(loop));
  }

  /** Saves the totals, so it comes before the agent's own close. */
  @Override
  public void close() {
    closing.countDown();
    if (watcher != null) {
      Threads.join(watcher, Duration.ofSeconds(5));
    }
  }

  private void run(Agent agent) {
    Memory notes = agent.journal().memory(NOTES);
    long glanced = clocks.nanos();
    long saved = glanced;
    try {
      do {
        double seconds = (clocks.nanos() - glanced) / 1e9;
        glanced = clocks.nanos();
        carryOn(() -> glance(agent, seconds));
        if (agent.journal().trouble().isEmpty()) {
          carryOn(() -> scorecard.load(notes));
          if (clocks.passed(saved, SAVE_EVERY)) {
            saved = glanced;
            carryOn(() -> scorecard.save(notes));
          }
        }
      } while (!closing.await(pauseMillis(agent), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    carryOn(() -> scorecard.save(notes));
  }

  private static long pauseMillis(Agent agent) {
    long bySize = GLANCE_A_LOOP.toMillis() * agent.loops().size();
    return Math.min(SLOWEST_GLANCE.toMillis(), Math.max(GLANCE.toMillis(), bySize));
  }

  private void glance(Agent agent, double seconds) {
    Map<String, Outlook> outlooks = agent.outlooks();
    alarms.update(Complaints.of(data, outlooks.values(), agent));
    // A loop that has left the plant file.
    Stream.of(trends, latest, handled)
        .forEach(kept -> kept.keySet().removeIf(loop -> !agent.loops().contains(loop)));
    outlooks.forEach(
        (loop, outlook) ->
            carryOn(
                () -> {
                  trendOf(loop).see(outlook, outlook.headline());
                  scorecard.see(loop, outlook, seconds);
                }));
  }

  private Trend trendOf(String loop) {
    return trends.computeIfAbsent(loop, name -> new Trend(name, clocks));
  }

  /** One failed step must not end the watch, nor fill the log. */
  private void carryOn(Runnable step) {
    try {
      step.run();
    } catch (JournalException e) {
      LOG.debug("The totals wait for the journal", e);
    } catch (RuntimeException e) {
      if (!fault.equals(e.toString())) {
        fault = e.toString();
        LOG.error("The console met an internal error", e);
      }
    }
  }
}
