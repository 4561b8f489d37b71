package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.ControlLoop;
import io.plantagent.agent.loop.LoopEnvironment;
import io.plantagent.agent.loop.schedule.CronTimes;
import io.plantagent.agent.loop.schedule.ScheduleTimer;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.virtual.LinkOutageSimulator;
import io.plantagent.agent.trial.virtual.VirtualLink;
import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Durations;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One production loop in one life of the agent, with the stage in place of its two threads. */
final class VirtualLoop {
  /** {@code hasHeir} says whether another loop will take over, which {@code then} starts. */
  private record Ending(String why, boolean hasHeir, Runnable then) {}

  final VirtualLink link;
  final ControlLoop loop;
  final Unit unit;
  private final SimulatedPlants plants;
  private final TrialClocks clocks;
  private final String endpoint;
  private final LinkOutageSimulator outages;
  private final BooleanSupplier scheduleIsDue;
  private final String scheduleWords;
  private Deque<Consumer<VirtualLoop>> commands = new ArrayDeque<>();
  private @Nullable Ending ending;
  private boolean ended;

  /** The pulse and a change of mode share a lock, which neither may meet held by a sleeper. */
  private boolean pulsing;

  private boolean commanding;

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
    link = new VirtualLink(plants.works, clocks, plants.setup.tagMap().tags());
    outages = new LinkOutageSimulator(link, plants.works.faults());
    endpoint = requireNonNull(plant.file().servers().get(settings.server())).endpoint().toString();
    unit = plant.unit(name);
    loop =
        new ControlLoop(
            settings,
            unit,
            new LoopEnvironment(
                link, endpoint, journal, clocks, scale, decision -> {}, () -> {}, beforeRecovery));
    if (settings.schedule() instanceof LoopSchedule.Cron cron) {
      scheduleIsDue = byCron(new CronTimes(cron), plant.file().timeScale());
      scheduleWords = cron.expression();
    } else {
      scheduleIsDue = ScheduleTimer.of(settings.schedule(), scale, clocks)::take;
      scheduleWords =
          "every " + Durations.format(((LoopSchedule.Every) settings.schedule()).period());
    }
  }

  /**
   * Starts to run.
   *
   * @param last the loop that an edit has just ended, if any
   * @param waiting a person's commands, which outlast this life
   */
  void begin(@Nullable VirtualLoop last, Deque<Consumer<VirtualLoop>> waiting) {
    commands = waiting;
    if (last != null && last.endpoint.equals(endpoint)) {
      outages.succeed(last.outages);
      followFaults();
      link.sample();
      if (last.loop.settings().name().equals(loop.settings().name())) {
        loop.takeOverFrom(last.loop);
      }
    }
    loop.resume();
    plants.scheduler.at(plants.scheduler.nanos(), SimulatedPlants.PULSE, this::pulse);
    plants.scheduler.at(plants.scheduler.nanos(), SimulatedPlants.TURN, this::turn);
  }

  /** Asks the loop to end. A write under way is finished and recorded first. */
  void end(String why, boolean hasHeir, Runnable then) {
    if (ending == null) {
      loop.restrain();
    }
    ending = new Ending(why, hasHeir, then);
  }

  void followFaults() {
    outages.follow(plants.works.faults(), plants.scheduler.nanos());
  }

  /** What the link's thread and the scheduler's would do. Returns whether the schedule rang. */
  boolean hear() {
    followFaults();
    link.sample();
    boolean rings = ending == null && scheduleIsDue.getAsBoolean();
    if (rings) {
      loop.request(Cause.SCHEDULE, Message.text(scheduleWords));
    }
    return rings;
  }

  /** Cron keeps to the plant file's own time scale, however fast the trial runs. */
  private BooleanSupplier byCron(CronTimes times, double fileScale) {
    Supplier<Instant> clock =
        () -> TrialSetup.START.plusMillis(Math.round(plants.plantSeconds() / fileScale * 1e3));
    return new BooleanSupplier() {
      private Instant next = times.after(clock.get()).orElse(Instant.MAX);

      @Override
      public boolean getAsBoolean() {
        Instant now = clock.get();
        if (now.isBefore(next)) {
          return false;
        }
        next = times.after(now).orElse(Instant.MAX);
        return true;
      }
    };
  }

  private void pulse() {
    if (ended || !clocks.isAlive()) {
      return;
    }
    if (!commanding) {
      pulsing = true;
      clocks.run(false, loop::publishStatus);
      pulsing = false;
    }
    plants.nextStep(0, SimulatedPlants.PULSE, this::pulse);
  }

  private void turn() {
    if (!ended && clocks.isAlive()) {
      plants.nextStep(clocks.run(true, this::tickAndObey), SimulatedPlants.TURN, this::turn);
    }
  }

  private void tickAndObey() {
    // What it could not record yet, such as a drop, its heir must find in the journal.
    if (ending != null && !pulsing && (!ending.hasHeir || loop.flush())) {
      commanding = true;
      loop.stop(Message.text(ending.why));
      ended = true;
      link.close();
      ending.then.run();
      return;
    }
    loop.tick();
    while (ending == null && !pulsing && !commands.isEmpty()) {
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
