package io.plantagent.simulator.caster;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.PlantTags;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * One machine. It takes the heat that it is told, no sooner than it is told, once that is there.
 */
final class SimulatedMachine {
  private static final double ESTIMATE_SECONDS = 600;
  private static final double LONGEST_DELAY_MINUTES = 10_000;
  private static final ShopDesign.HeatOrder NO_ORDER = new ShopDesign.HeatOrder(0, 0);

  final int stage;
  final String name;
  private final int index;
  private final ShopFloor floor;
  private final ShopDesign.ShopStage stageDesign;
  private final ShopDesign.MachineDesign design;
  private final boolean isCaster;
  private final SimulatedMachineTags tags;
  private final Deque<ShopDesign.HeatOrder> fixedPlan;

  /** As of the last scan. */
  private boolean available;

  private ShopDesign.HeatOrder told = NO_ORDER;

  private long heat;
  private long since;
  private long left;
  private long ends;
  private boolean busy;

  /** Whether a stop cut its last heat short. */
  private boolean interrupted;

  private long repairedAt = Long.MAX_VALUE;

  SimulatedMachine(ShopFloor floor, int stage, int index, PlantTags table) {
    this.floor = floor;
    this.stage = stage;
    this.index = index;
    stageDesign = floor.design.stages().get(stage);
    name = stageDesign.name() + "." + (index + 1);
    design = floor.design.machines().getOrDefault(name, ShopDesign.MachineDesign.USUAL);
    isCaster = stage == floor.design.casterStage();
    available = design.available();
    fixedPlan = new ArrayDeque<>(design.fixedPlan());
    tags = new SimulatedMachineTags(table, name, available);
  }

  void stepTo(long second, boolean running) {
    if (second == repairedAt) {
      setAvailable(true);
    }
    if (busy && (!available || (second >= ends && !holds(second)))) {
      end(second, second >= ends);
    }
    if (busy || !available || !running) {
      return;
    }
    ShopDesign.HeatOrder next = order();
    if (interrupted && floor.routing.isReady(heat, stage, second)) {
      startIfAble(heat, second);
    } else if (next.heat() > 0 && second >= next.start()) {
      startIfAble(next.heat(), second);
    }
  }

  ShopDesign.HeatOrder order() {
    if (floor.hasHadOrders && design.takesOrders()) {
      return told;
    }
    while (!fixedPlan.isEmpty() && floor.routing.hasReached(fixedPlan.element().heat(), stage)) {
      fixedPlan.remove();
    }
    return fixedPlan.isEmpty() ? NO_ORDER : fixedPlan.element();
  }

  void breakDown(long until) {
    if (available) {
      setAvailable(false);
      repairedAt = until;
      // The crew knows the time only roughly. The tag keeps it after the repair, as real ones do.
      tags.back.store(
          new TagValue.Numeric(onClock(Math.rint(until / ESTIMATE_SECONDS) * ESTIMATE_SECONDS)));
    }
  }

  /** A planned stop waits for the heat that is on the machine. */
  void stopOnceEmpty(long until) {
    if (!busy) {
      breakDown(until);
    }
  }

  /** Takes in the orders, and shows the progress. */
  void scan() {
    available = tags.available.flag();
    long number = (long) tags.nextHeat.number();
    told =
        new ShopDesign.HeatOrder(
            number > 0 ? number : floor.design.heats().numberOf(tags.nextName()),
            tags.nextStart.number() - floor.design.clockStart());
    floor.hasHadOrders |= told.heat() > 0;
    double delay = tags.delay.number();
    if (busy && delay > 0) {
      ends += Math.round(60 * Math.min(delay, LONGEST_DELAY_MINUTES));
      tags.delay.store(new TagValue.Numeric(0));
    }
    tags.show(
        heat, heat == 0 ? 0 : onClock((double) since), left == 0 ? 0 : onClock((double) left));
  }

  private double onClock(double second) {
    return floor.design.clockStart() + second;
  }

  /**
   * A finished heat stays on, where it may, until it can wait for its next machine within the
   * limit, or this one is needed.
   */
  private boolean holds(long second) {
    ShopDesign.HeatOrder next = order();
    return (double) (second - ends) < stageDesign.mostHold()
        && Double.isFinite(stageDesign.mostWait())
        && !floor.isCalledFor(
            heat, stage, second + stageDesign.transfer() + Math.round(stageDesign.mostWait()))
        && !(next.heat() > 0
            && second >= next.start()
            && floor.routing.isReady(next.heat(), stage, second));
  }

  private void setAvailable(boolean value) {
    available = value;
    tags.available.store(new TagValue.Flag(value));
  }

  private void startIfAble(long next, long second) {
    long seconds = floor.design.heats().seconds(next, stage, index);
    if (seconds < 0
        || !floor.routing.isReady(next, stage, second)
        || (isCaster && !floor.rules.canStart(index, next, second))
        || design.stops().stream().anyMatch(stop -> second >= stop.low() && second < stop.high())) {
      return;
    }
    floor.routing.take(next, stage, second);
    if (isCaster) {
      floor.rules.start(index, next, second);
    }
    heat = next;
    since = second;
    left = 0;
    ends =
        second
            + Math.round((double) seconds * stageDesign.pace())
            + (isCaster ? 0 : floor.lateness.getAsLong());
    busy = true;
    interrupted = false;
  }

  private void end(long second, boolean finished) {
    busy = false;
    interrupted = !finished;
    if (finished) {
      left = second;
      floor.routing.finish(heat, stage, second);
    } else {
      floor.routing.putBack(heat, stage, second);
    }
    if (isCaster) {
      floor.rules.end(index, heat, second, finished);
    }
  }
}
