package io.plantagent.simulator.caster;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.scenario.DataType;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/** A melt shop that follows its orders. It steps in whole plant seconds, however it is scanned. */
public final class CasterPlant implements SimulatedProcess {
  private static final int LEAST_DELAY_SECONDS = 2 * 60;
  private static final int MOST_DELAY_SECONDS = 12 * 60;
  private static final int LEAST_REPAIR_SECONDS = 30 * 60;
  private static final int MOST_REPAIR_SECONDS = 90 * 60;

  private final CasterSettings settings;
  private final SplittableRandom delays;
  private final SplittableRandom breakdowns;
  private final ShopFloor floor;
  private final List<SimulatedMachine> machines;
  private final ControlSystem control;
  private final SimulatedTag clock;
  private final SimulatedTag poured;
  private final SimulatedTag breaks;
  private final SimulatedTag longestWait;
  private long second;
  private long nextBreakdown;
  private boolean running = true;

  CasterPlant(ShopDesign design, PlantTags tags, Duration watchdog, SplittableRandom random) {
    settings = design.settings();
    delays = random.split();
    breakdowns = random.split();
    floor = new ShopFloor(design, this::lateness);
    machines = floor.machines;
    clock =
        tags.declare(
            SimulatedMachineTags.seconds(
                    tags, "Clock", "in.clock", "The shop's clock, in plant time")
                .withAccess(Access.READ));
    poured =
        tags.declare(
            tags.spec("HeatsPoured", "true.heatsPoured", DataType.INT32)
                .withDescription("Heats poured so far")
                .withAccess(Access.READ));
    breaks =
        tags.declare(
            tags.spec("Breaks", "true.breaks", DataType.INT32)
                .withDescription("Times that a cast had to start again")
                .withAccess(Access.READ));
    longestWait =
        tags.declare(
            tags.spec("LongestWait", "true.longestWait", DataType.DOUBLE)
                .withUnit("min")
                .withDescription("The longest that a heat has waited for a machine")
                .withAccess(Access.READ));
    tags.declare(
        tags.spec("Schedule", "report.schedule", DataType.STRING)
            .withDescription("The agent's whole plan, as CSV"));
    tags.declare(
        tags.spec("Makespan", "report.makespan", DataType.DOUBLE)
            .withUnit("min")
            .withDescription("The time left in the agent's plan"));
    for (int stage = 0; stage < design.stages().size(); stage++) {
      for (int index = 0; index < design.stages().get(stage).machines(); index++) {
        machines.add(new SimulatedMachine(floor, stage, index, tags));
      }
    }
    // There is no setpoint to take back: each machine finishes its last order, and waits.
    control = new ControlSystem(tags, watchdog, () -> {});
    nextBreakdown = drawBreakdown(settings, breakdowns, 0);
    tags.truth("makespan", "min", () -> floor.rules.makespanMinutes(second));
    tags.truth("lateness", "min", () -> floor.rules.latenessMinutes(second));
    // A gap that a caster can bridge is no fault of a wait either.
    tags.offSpecification(
        () -> floor.routing.hasWaitedTooLong(second - CastingRules.BRIDGE_SECONDS));
  }

  @Override
  public ShopDesign design() {
    return floor.design;
  }

  @Override
  public ControlSystem controlSystem() {
    return control;
  }

  @Override
  public void scan(SimulationTime now) {
    for (long end = now.plantSecond(); second < end; ) {
      stepOneSecond();
    }
    control.scan(now);
    running = control.running();
    machines.forEach(SimulatedMachine::scan);
    clock.publish(floor.design.clockStart() + (double) second);
    poured.publish(floor.rules.poured());
    breaks.publish(floor.rules.breaks());
    longestWait.publish(floor.routing.longestWaitMinutes());
  }

  private void stepOneSecond() {
    if (++second == nextBreakdown) {
      machines
          .get(breakdowns.nextInt(machines.size()))
          .breakDown(second + breakdowns.nextInt(LEAST_REPAIR_SECONDS, MOST_REPAIR_SECONDS));
      nextBreakdown = drawBreakdown(settings, breakdowns, second);
    }
    for (SimulatedMachine machine : machines) {
      long until = endOfPlannedStop(machine);
      machine.stepTo(second, running && until <= second);
      if (until > second) {
        machine.stopOnceEmpty(until);
      }
    }
  }

  /** Of the scenario's stops; 0 if the machine is in none. */
  private long endOfPlannedStop(SimulatedMachine machine) {
    long until = 0;
    for (CasterSettings.PlannedStop stop : settings.down()) {
      if (stop.from().toSeconds() <= second && stop.machine().equals(machine.name)) {
        until = Math.max(until, stop.until().toSeconds());
      }
    }
    return until;
  }

  private long lateness() {
    return delays.nextDouble() < settings.delays()
        ? delays.nextInt(LEAST_DELAY_SECONDS, MOST_DELAY_SECONDS)
        : 0;
  }

  private static long drawBreakdown(CasterSettings settings, SplittableRandom random, long after) {
    return settings.breakdownEvery().isZero()
        ? Long.MAX_VALUE
        : after
            + 1
            + (long)
                (-Math.log(1 - random.nextDouble())
                    * (double) settings.breakdownEvery().toSeconds());
  }
}
