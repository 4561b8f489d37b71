package io.plantagent.simulator.caster;

import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A melt shop that follows its orders. It steps in whole plant seconds, however it is scanned. */
public final class CasterPlant implements SimulatedProcess {
  static final String NAME = "Caster";
  private static final int LEAST_DELAY_SECONDS = 2 * 60;
  private static final int MOST_DELAY_SECONDS = 12 * 60;
  private static final int LEAST_REPAIR_SECONDS = 30 * 60;
  private static final int MOST_REPAIR_SECONDS = 90 * 60;

  private final CasterSettings settings;
  private final SplittableRandom delays;
  private final SplittableRandom breakdowns;
  private final HeatRouting routing = new HeatRouting();
  private final CastingRules rules = new CastingRules();
  private final List<SimulatedMachine> machines = new ArrayList<>();
  private final ControlSystem control;
  private final SimulatedTag clock;
  private final SimulatedTag poured;
  private final SimulatedTag breaks;
  private final SimulatedTag longestWait;
  private long second;
  private long nextBreakdown;
  private boolean running = true;

  public static SimulatedProcess of(Scenario scenario, TagTable tags, SplittableRandom random) {
    return new CasterPlant(scenario, tags, random);
  }

  private CasterPlant(Scenario scenario, TagTable tags, SplittableRandom random) {
    settings = scenario.plants().caster();
    delays = random.split();
    breakdowns = random.split();
    clock =
        tags.declare(
            SimulatedMachineTags.shown(
                "Clock", DataType.DOUBLE, "s", "The shop's clock, in plant time"));
    poured =
        tags.declare(
            SimulatedMachineTags.shown("HeatsPoured", DataType.INT32, "", "Heats poured so far"));
    breaks =
        tags.declare(
            SimulatedMachineTags.shown(
                "Breaks", DataType.INT32, "", "Times that a cast had to start again"));
    longestWait =
        tags.declare(
            SimulatedMachineTags.shown(
                "LongestWait",
                DataType.DOUBLE,
                "min",
                "The longest that a heat has waited for a machine"));
    tags.declare(
        SimulatedMachineTags.spec(
            "Schedule", DataType.STRING, "", "The agent's whole plan, as CSV"));
    tags.declare(
        SimulatedMachineTags.spec(
            "Makespan", DataType.DOUBLE, "min", "The time left in the agent's plan"));
    for (ShopStage stage : ShopStage.values()) {
      for (int number = 1; number <= stage.machines; number++) {
        machines.add(new SimulatedMachine(stage, number, tags, routing, rules, this::lateness));
      }
    }
    // There is no setpoint to take back: each machine finishes its last order, and waits.
    control = new ControlSystem(tags, NAME, scenario.watchdog(), () -> {});
    nextBreakdown = drawBreakdown(settings, breakdowns, 0);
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
    clock.publish((double) second);
    poured.publish(rules.poured());
    breaks.publish(rules.breaks());
    longestWait.publish(routing.longestWaitMinutes());
  }

  private void stepOneSecond() {
    if (++second == nextBreakdown) {
      machines
          .get(breakdowns.nextInt(machines.size()))
          .breakDown(second + breakdowns.nextInt(LEAST_REPAIR_SECONDS, MOST_REPAIR_SECONDS));
      nextBreakdown = drawBreakdown(settings, breakdowns, second);
    }
    for (SimulatedMachine machine : machines) {
      machine.stepTo(second, running);
    }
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
