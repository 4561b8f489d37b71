package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.base.Version;
import io.plantagent.agent.control.Clerk;
import io.plantagent.agent.control.ControlServer;
import io.plantagent.agent.control.FolderLock;
import io.plantagent.agent.control.Modes;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.loop.Loop;
import io.plantagent.agent.loop.Surroundings;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.schedule.Alarms;
import io.plantagent.agent.schedule.Timetable;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.Schedule;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Durations;
import io.plantagent.connectors.PlantLink;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A plant's loops, running. */
public final class Agent implements Modes, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Agent.class);
  private static final Duration JOURNAL_PATIENCE = Duration.ofSeconds(60);
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(12);

  private final Map<String, LoopRunner> runners = new LinkedHashMap<>();

  /** What to close, last opened first. */
  private final Deque<Runnable> closers = new ArrayDeque<>();

  private Agent() {}

  /**
   * Starts the loops, whether or not their servers are up.
   *
   * @param whenLocked runs once the data folder is known to be ours alone
   * @param listener hears each decision, and must not block
   * @throws BadInputException if another agent has the data folder, or it cannot be used
   */
  public static Agent start(
      Plant plant, Clocks clocks, Runnable whenLocked, Consumer<Decision> listener) {
    Agent agent = new Agent();
    boolean started = false;
    try {
      agent.lock(plant.file().data(), clocks);
      whenLocked.run();
      agent.open(plant, clocks, listener);
      started = true;
      return agent;
    } finally {
      if (!started) {
        agent.close();
      }
    }
  }

  private void lock(Path data, Clocks clocks) {
    FolderLock agentLock =
        FolderLock.tryTake(data, FolderLock.AGENT)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Another agent is already running on the data folder "
                            + data.toAbsolutePath().normalize()
                            + ". Stop it first, or give this plant file its own data folder."));
    closers.push(agentLock::close);
    long start = clocks.nanos();
    while (!clocks.passed(start, JOURNAL_PATIENCE)) {
      Optional<FolderLock> journalLock = FolderLock.tryTake(data, FolderLock.JOURNAL);
      if (journalLock.isPresent()) {
        closers.push(journalLock.get()::close);
        return;
      }
      clocks.pause(Duration.ofMillis(50));
    }
    throw new BadInputException(
        "Another plant-agent command has had the journal in "
            + data
            + " open for a minute. End it first.");
  }

  private void open(Plant plant, Clocks clocks, Consumer<Decision> listener) {
    PlantFile file = plant.file();
    H2Journal journal = new H2Journal(file.data());
    closers.push(journal::close);
    Map<String, PlantLink> links = Links.of(file);
    links.values().forEach(link -> closers.push(link::close));
    TimeScale scale = new TimeScale(file.timeScale());
    file.loops()
        .forEach(
            (name, loop) ->
                runners.put(
                    name,
                    new LoopRunner(
                        name,
                        wake ->
                            new Loop(
                                loop,
                                plant.unit(name),
                                new Surroundings(
                                    requireNonNull(links.get(loop.server())),
                                    journal,
                                    clocks,
                                    scale,
                                    listener,
                                    wake)))));
    ControlServer control = new ControlServer(file.data(), new Clerk(journal, this, clocks, true));
    closers.push(this::stopLoops);
    closers.push(control::close);
    links.values().forEach(PlantLink::start);
    runners.values().forEach(LoopRunner::start);
    Alarms alarms = new Alarms(clocks);
    closers.push(alarms::close);
    file.loops()
        .forEach(
            (name, loop) -> {
              String why =
                  loop.schedule() instanceof Schedule.Every every
                      ? "every " + Durations.format(every.period())
                      : ((Schedule.Cron) loop.schedule()).expression();
              alarms.add(
                  name,
                  Timetable.of(loop.schedule(), scale, clocks),
                  () -> runner(name).request(Trigger.SCHEDULE, why));
            });
    LOG.info(
        "plant-agent {} is running {}, with its data in {}",
        Version.CURRENT,
        String.join(", ", runners.keySet()),
        file.data().toAbsolutePath().normalize());
  }

  @Override
  public Set<String> loops() {
    return Collections.unmodifiableSet(runners.keySet());
  }

  @Override
  public Standing standing(String loop) {
    return runner(loop).standing();
  }

  @Override
  public void set(String loop, Mode mode, String who) {
    runner(loop).setMode(mode, who);
  }

  private LoopRunner runner(String loop) {
    return requireNonNull(runners.get(loop), loop);
  }

  private void stopLoops() {
    runners.values().forEach(LoopRunner::beginStop);
    long start = System.nanoTime();
    runners
        .values()
        .forEach(runner -> runner.awaitStop(STOP_PATIENCE.minusNanos(System.nanoTime() - start)));
  }

  @Override
  public void close() {
    for (Runnable closer = closers.poll(); closer != null; closer = closers.poll()) {
      try {
        closer.run();
      } catch (RuntimeException e) {
        LOG.warn("Part of the agent did not stop cleanly", e);
      }
    }
  }
}
