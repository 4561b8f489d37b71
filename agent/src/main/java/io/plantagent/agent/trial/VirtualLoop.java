package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.Loop;
import io.plantagent.agent.loop.Surroundings;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.agent.schedule.CronTimes;
import io.plantagent.agent.schedule.Timetable;
import io.plantagent.agent.virtual.Cable;
import io.plantagent.agent.virtual.VirtualLink;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.Schedule;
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
  final Loop loop;
  final Unit unit;
  private final World world;
  private final AgentClocks clocks;
  private final String endpoint;
  private final Cable cable;
  private final BooleanSupplier scheduleIsDue;
  private final String scheduleWords;
  private Deque<Consumer<VirtualLoop>> commands = new ArrayDeque<>();
  private @Nullable Ending ending;
  private boolean ended;

  /** The pulse and a change of mode share a lock, which neither may meet held by a sleeper. */
  private boolean pulsing;

  private boolean commanding;

  VirtualLoop(
      World world,
      AgentClocks clocks,
      Journal journal,
      Plant plant,
      String name,
      Runnable beforeRecovery) {
    this.world = world;
    this.clocks = clocks;
    LoopSettings settings = requireNonNull(plant.file().loops().get(name));
    TimeScale scale = new TimeScale(world.setup.scenario().timeScale());
    link = new VirtualLink(world.works, clocks, world.setup.wiring().tags());
    cable = new Cable(link, world.works.faults());
    endpoint = requireNonNull(plant.file().servers().get(settings.server())).endpoint().toString();
    unit = plant.unit(name);
    loop =
        new Loop(
            settings,
            unit,
            new Surroundings(
                link, endpoint, journal, clocks, scale, decision -> {}, () -> {}, beforeRecovery));
    if (settings.schedule() instanceof Schedule.Cron cron) {
      scheduleIsDue = byCron(new CronTimes(cron), plant.file().timeScale());
      scheduleWords = cron.expression();
    } else {
      scheduleIsDue = Timetable.of(settings.schedule(), scale, clocks)::take;
      scheduleWords = "every " + Durations.format(((Schedule.Every) settings.schedule()).period());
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
      cable.succeed(last.cable);
      followFaults();
      link.sample();
      if (last.loop.settings().name().equals(loop.settings().name())) {
        loop.succeed(last.loop);
      }
    }
    loop.resume();
    world.stage.at(world.stage.nanos(), World.PULSE, this::pulse);
    world.stage.at(world.stage.nanos(), World.TURN, this::turn);
  }

  /** Asks the loop to end. A write under way is finished and recorded first. */
  void end(String why, boolean hasHeir, Runnable then) {
    if (ending == null) {
      loop.restrain();
    }
    ending = new Ending(why, hasHeir, then);
  }

  void followFaults() {
    cable.follow(world.works.faults(), world.stage.nanos());
  }

  /** What the link's thread and the scheduler's would do. Returns whether the schedule rang. */
  boolean hear() {
    followFaults();
    link.sample();
    boolean rings = ending == null && scheduleIsDue.getAsBoolean();
    if (rings) {
      loop.request(Trigger.SCHEDULE, scheduleWords);
    }
    return rings;
  }

  /** Cron keeps to the plant file's own time scale, however fast the trial runs. */
  private BooleanSupplier byCron(CronTimes times, double fileScale) {
    Supplier<Instant> clock =
        () -> Setup.START.plusMillis(Math.round(world.plantSeconds() / fileScale * 1e3));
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
      clocks.run(false, loop::pulse);
      pulsing = false;
    }
    world.nextStep(0, World.PULSE, this::pulse);
  }

  private void turn() {
    if (!ended && clocks.isAlive()) {
      world.nextStep(clocks.run(true, this::tickAndObey), World.TURN, this::turn);
    }
  }

  private void tickAndObey() {
    // What it could not record yet, such as a drop, its heir must find in the journal.
    if (ending != null && !pulsing && (!ending.hasHeir || loop.flush())) {
      commanding = true;
      loop.stop(ending.why);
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
