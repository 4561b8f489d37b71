package io.plantagent.agent.console.monitor;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.config.plant.PlantFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
public final class AgentMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AgentMonitor.class);
  private static final Duration SHORTEST_SAMPLE_PERIOD = Duration.ofMillis(500);

  /** A sample evaluates every loop's model, so a large plant gets fewer. */
  private static final Duration SAMPLE_TIME_PER_LOOP = Duration.ofMillis(10);

  private static final Duration LONGEST_SAMPLE_PERIOD = Duration.ofSeconds(2);
  private static final Duration SAVE_EVERY = Duration.ofMinutes(5);

  /** No loop can have this name, so its notes are the monitor's. */
  private static final String NOTES = "";

  private final Path data;
  private final Clocks clocks;
  private final AlarmList alarms;
  private final DailyTotals dailyTotals;
  private final IntervalRecorder intervals;
  private final LatestOutputEvents outputEvents = new LatestOutputEvents();
  private final Map<String, LoopTrend> trends = new ConcurrentHashMap<>();
  private final Map<String, Decision> latest = new ConcurrentHashMap<>();
  private final Map<String, Decision> handled = new ConcurrentHashMap<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private @Nullable Thread watcher;
  private String fault = "";

  /** It can hear decisions from now on, and so is made before the agent starts. */
  public AgentMonitor(PlantFile file, Clocks clocks) {
    this.data = file.data();
    this.clocks = clocks;
    this.alarms = new AlarmList(clocks);
    this.dailyTotals = new DailyTotals(clocks, file.timeScale());
    this.intervals = new IntervalRecorder(clocks);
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
    dailyTotals.hear(decision);
  }

  public void watch(RunningAgent agent) {
    watcher = DaemonThreads.start("monitor", () -> run(agent));
  }

  public AlarmList alarms() {
    return alarms;
  }

  public DailyTotals dailyTotals() {
    return dailyTotals;
  }

  public IntervalRecorder intervals() {
    return intervals;
  }

  public LatestOutputEvents outputEvents() {
    return outputEvents;
  }

  public List<LoopTrend.Sample> keyValues(String loop, Instant since) {
    return trendOf(loop).keyValues(since);
  }

  public LoopTrend trend(String loop, Journal journal) {
    LoopTrend trend = trendOf(loop);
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
      DaemonThreads.join(watcher, Duration.ofSeconds(5));
    }
  }

  private void run(RunningAgent agent) {
    LoopMemory notes = agent.journal().memory(NOTES);
    long sampled = clocks.nanos();
    long saved = sampled;
    try {
      do {
        double seconds = (clocks.nanos() - sampled) / 1e9;
        sampled = clocks.nanos();
        runGuarded(() -> sample(agent, seconds));
        if (agent.journal().trouble().isEmpty()) {
          runGuarded(() -> dailyTotals.load(notes));
          runGuarded(() -> intervals.save(agent.journal()));
          if (clocks.passed(saved, SAVE_EVERY)) {
            saved = sampled;
            runGuarded(() -> dailyTotals.save(notes));
          }
        }
      } while (!closing.await(pauseMillis(agent), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    runGuarded(() -> dailyTotals.save(notes));
    intervals.endInterval();
    runGuarded(() -> intervals.save(agent.journal()));
  }

  private static long pauseMillis(RunningAgent agent) {
    long bySize = SAMPLE_TIME_PER_LOOP.toMillis() * agent.loops().size();
    return Math.min(
        LONGEST_SAMPLE_PERIOD.toMillis(), Math.max(SHORTEST_SAMPLE_PERIOD.toMillis(), bySize));
  }

  private void sample(RunningAgent agent, double seconds) {
    Map<String, LoopSnapshot> snapshots = agent.snapshots();
    alarms.update(AlarmCollector.of(data, snapshots.values(), agent));
    // A loop that has left the plant file.
    Stream.of(trends, latest, handled)
        .forEach(kept -> kept.keySet().removeIf(loop -> !agent.loops().contains(loop)));
    snapshots.forEach(
        (loop, snapshot) ->
            runGuarded(
                () -> {
                  trendOf(loop).see(snapshot, snapshot.keyIndicator());
                  LoopTotals more = dailyTotals.see(loop, snapshot, seconds);
                  intervals.see(loop, snapshot, more, dailyTotals.baseline(loop));
                }));
    intervals.endSample(seconds, alarms.standing());
    if (agent.journal().trouble().isEmpty()) {
      snapshots.values().forEach(loop -> outputEvents.follow(loop, agent.journal()));
    }
  }

  private LoopTrend trendOf(String loop) {
    return trends.computeIfAbsent(loop, name -> new LoopTrend(name, clocks));
  }

  /** One failed step must not end the watch, nor fill the log. */
  private void runGuarded(Runnable step) {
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

  /** For a demo, whose plant can change its pace. */
  public void setTimeScale(double timeScale) {
    dailyTotals.setTimeScale(timeScale);
  }
}
