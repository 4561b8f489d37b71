package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.ControlLoop;
import io.plantagent.agent.loop.schedule.ScheduleTimer;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.virtual.VirtualServerLinks;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One production loop in one run of the agent, with the virtual-time scheduler in place of its two
 * threads.
 */
final class VirtualLoop {
  /** {@code hasSuccessor} says whether another loop will take over, which {@code then} starts. */
  private record Ending(Message why, boolean hasSuccessor, Runnable then) {}

  final VirtualServerLinks links;
  final ControlLoop loop;
  final Unit unit;
  private final SimulatedPlants plants;
  private final TrialClocks clocks;

  private final ScheduleTimer schedule;
  private final Message scheduleWords;
  private Deque<Consumer<VirtualLoop>> commands = new ArrayDeque<>();
  private @Nullable Ending ending;
  private boolean ended;

  /** The heartbeat and a change of mode share a lock. Neither may wait for a paused holder. */
  private boolean publishing;

  private boolean commanding;

  /** Whether a cycle is waiting for the server, and whether the schedule has fired meanwhile. */
  private boolean cycling;

  private boolean firedInCycle;

  VirtualLoop(
      SimulatedPlants plants,
      TrialClocks clocks,
      Journal journal,
      BoundPlantFile plant,
      String name,
      Runnable beforeRecovery) {
    this.plants = plants;
    this.clocks = clocks;
    LoopSettings settings = requireNonNull(plant.file().loops().get(name));
    TimeScale scale = new TimeScale(plants.setup.scenario().timeScale());
    links =
        new VirtualServerLinks(
            plants.works,
            clocks,
            plants.scheduler::nanos,
            server -> plants.setup.tagMap().on(server).tags(),
            plant.file(),
            settings,
            plants.serviceLevels);

    unit = plant.unit(name);
    loop =
        new ControlLoop(
            settings, unit, links.environment(journal, clocks, scale, () -> {}, beforeRecovery));
    double fileScale = plant.file().timeScale();
    // Cron keeps to the plant file's own time scale, however fast the trial runs.
    schedule =
        ScheduleTimer.inVirtualTime(
            settings.schedule(),
            scale,
            clocks,
            () -> TrialSetup.START.plusMillis(Math.round(plants.plantSeconds() / fileScale * 1e3)));
    scheduleWords = ScheduleTimer.describe(settings.schedule());
  }

  /**
   * Starts to run.
   *
   * @param last the loop that an edit has just ended, if any
   * @param waiting a person's commands, which outlast this run of the agent
   */
  void begin(@Nullable VirtualLoop last, Deque<Consumer<VirtualLoop>> waiting) {
    commands = waiting;
    if (last != null && links.hasSameServerAs(last.links)) {
      links.succeed(last.links);
      followFaults();
      links.sample();
      if (last.loop.settings().name().equals(loop.settings().name())) {
        loop.takeOverFrom(last.loop);
      }
    }
    loop.resume();
    plants.scheduler.at(plants.scheduler.nanos(), SimulatedPlants.HEARTBEAT, this::publishStatus);
    plants.scheduler.at(plants.scheduler.nanos(), SimulatedPlants.CYCLE, this::runCycle);
  }

  /** Asks the loop to end. A write under way is finished and recorded first. */
  void end(Message why, boolean hasSuccessor, Runnable then) {
    if (ending == null) {
      loop.restrain();
    }
    ending = new Ending(why, hasSuccessor, then);
  }

  void followFaults() {
    links.followFaults(plants.scheduler.nanos());
  }

  /**
   * What the link's thread and the scheduler's would do. Returns whether the schedule fired. A
   * firing in the middle of a cycle is told again after it, since that cycle's decision may be an
   * earlier one.
   */
  boolean pollLinkAndSchedule() {
    followFaults();
    links.sample();
    boolean fires = ending == null && schedule.take();
    if (fires) {
      loop.request(Cause.SCHEDULE, scheduleWords);
    }
    boolean toldAgain = firedInCycle && !cycling;
    firedInCycle = cycling && (fires || firedInCycle);
    return fires || toldAgain;
  }

  private void publishStatus() {
    if (ended || !clocks.isAlive()) {
      return;
    }
    if (!commanding) {
      publishing = true;
      clocks.run(false, loop::publishStatus);
      publishing = false;
    }
    plants.nextStep(0, SimulatedPlants.HEARTBEAT, this::publishStatus);
  }

  private void runCycle() {
    if (!ended && clocks.isAlive()) {
      cycling = true;
      long busyNanos = clocks.run(true, this::tickAndRunCommands);
      cycling = false;
      plants.nextStep(busyNanos, SimulatedPlants.CYCLE, this::runCycle);
    }
  }

  private void tickAndRunCommands() {
    // What it could not record yet, such as a drop, its successor must find in the journal.
    if (ending != null && !publishing && (!ending.hasSuccessor || loop.flush())) {
      commanding = true;
      loop.stop(ending.why);
      ended = true;
      links.close();
      ending.then.run();
      return;
    }
    loop.tick();
    while (ending == null && !publishing && !commands.isEmpty()) {
      try {
        commands.remove().accept(this);
      } catch (JournalException | BadInputException refused) {
        // With the journal down or no permit tag, it is turned away as a person's would be.
      }
    }
  }

  /** For a command. */
  void setMode(Mode mode, String who) {
    commanding = true;
    try {
      loop.setMode(mode, who);
    } finally {
      commanding = false;
    }
  }
}
