package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.TimeScale;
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
import io.plantagent.config.yaml.Durations;
import java.time.Instant;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One production loop in one life of the agent, with the stage in place of its two threads. */
final class VirtualLoop {
  final VirtualLink link;
  final Loop loop;

  private final World world;
  private final AgentClocks clocks;
  private final Cable cable;
  private final BooleanSupplier scheduleIsDue;
  private final String scheduleWords;
  private final Deque<Consumer<VirtualLoop>> commands;

  /** The pulse and a change of mode share a lock, which neither may meet held by a sleeper. */
  private boolean pulsing;

  private boolean commanding;

  /** {@code commands} are a person's, and outlast this life. */
  VirtualLoop(
      World world,
      AgentClocks clocks,
      Journal journal,
      String name,
      Deque<Consumer<VirtualLoop>> commands) {
    this.world = world;
    this.clocks = clocks;
    this.commands = commands;
    Plant plant = requireNonNull(world.setup.plant());
    LoopSettings settings = requireNonNull(plant.file().loops().get(name));
    TimeScale scale = new TimeScale(world.setup.scenario().timeScale());
    link = new VirtualLink(world.works, clocks, world.setup.wiring().tags());
    cable = new Cable(link, world.works.faults());
    loop =
        new Loop(
            settings,
            plant.unit(name),
            new Surroundings(
                link,
                requireNonNull(plant.file().servers().get(settings.server())).endpoint().toString(),
                journal,
                clocks,
                scale,
                decision -> {},
                () -> {},
                () -> {}));
    if (settings.schedule() instanceof Schedule.Cron cron) {
      scheduleIsDue = byCron(new CronTimes(cron), plant.file().timeScale());
      scheduleWords = cron.expression();
    } else {
      scheduleIsDue = Timetable.of(settings.schedule(), scale, clocks)::take;
      scheduleWords = "every " + Durations.format(((Schedule.Every) settings.schedule()).period());
    }
    world.stage.at(world.stage.nanos(), World.PULSE, this::pulse);
    world.stage.at(world.stage.nanos(), World.TURN, this::turn);
  }

  void followFaults() {
    cable.follow(world.works.faults(), world.stage.nanos());
  }

  /** What the link's thread and the scheduler's would do in one step. */
  void hear() {
    followFaults();
    link.sample();
    if (scheduleIsDue.getAsBoolean()) {
      loop.request(Trigger.SCHEDULE, scheduleWords);
    }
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
    if (!clocks.isAlive()) {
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
    if (clocks.isAlive()) {
      world.nextStep(clocks.run(true, this::tickAndObey), World.TURN, this::turn);
    }
  }

  private void tickAndObey() {
    loop.tick();
    while (!pulsing && !commands.isEmpty()) {
      try {
        commands.remove().accept(this);
      } catch (JournalException refused) {
        // The journal is down, so the command is turned away, as a person's would be.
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
