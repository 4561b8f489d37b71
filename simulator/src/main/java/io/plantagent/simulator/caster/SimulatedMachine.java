package io.plantagent.simulator.caster;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.TagTable;
import java.util.function.LongSupplier;

/**
 * One machine. It takes the heat that it is told, no sooner than it is told, once that is there.
 */
final class SimulatedMachine {
  private static final double LONGEST_DELAY_MINUTES = 10_000;

  private final ShopStage shopStage;
  private final String name;
  private final HeatRouting heatRouting;
  private final CastingRules castingRules;
  private final LongSupplier lateness;
  private final SimulatedMachineTags tags;

  /** The orders as of the last scan. */
  private boolean available = true;

  private int nextHeat;
  private double nextStart;

  private int heat;
  private long since;
  private long left;
  private long ends;
  private boolean busy;

  /** Whether a stop cut its last heat short. */
  private boolean interrupted;

  private long repairedAt = Long.MAX_VALUE;

  /** {@code lateness} draws the seconds by which a stay before the caster runs over. */
  SimulatedMachine(
      ShopStage shopStage,
      int number,
      TagTable table,
      HeatRouting heatRouting,
      CastingRules castingRules,
      LongSupplier lateness) {
    this.shopStage = shopStage;
    this.name = shopStage.name() + number;
    this.heatRouting = heatRouting;
    this.castingRules = castingRules;
    this.lateness = lateness;
    tags = new SimulatedMachineTags(table, name);
  }

  void stepTo(long second, boolean running) {
    if (second == repairedAt) {
      setAvailable(true);
    }
    if (busy && (second >= ends || !available)) {
      end(second, second >= ends);
    }
    if (busy || !available || !running) {
      return;
    }
    if (interrupted && heatRouting.isReady(heat, shopStage, second)) {
      startIfAble(heat, second);
    } else if (nextHeat > 0 && second >= nextStart) {
      startIfAble(nextHeat, second);
    }
  }

  void breakDown(long until) {
    if (available) {
      setAvailable(false);
      repairedAt = until;
    }
  }

  /** Takes in the orders, and shows the progress. */
  void scan() {
    available = tags.available.flag();
    nextHeat = (int) tags.nextHeat.number();
    nextStart = tags.nextStart.number();
    double delay = tags.delay.number();
    if (busy && delay > 0) {
      ends += Math.round(60 * Math.min(delay, LONGEST_DELAY_MINUTES));
      tags.delay.store(new TagValue.Numeric(0));
    }
    tags.show(heat, since, left);
  }

  private void setAvailable(boolean value) {
    available = value;
    tags.available.store(new TagValue.Flag(value));
  }

  private void startIfAble(int next, long second) {
    if (!heatRouting.isReady(next, shopStage, second)
        || (shopStage == ShopStage.CC && !castingRules.canStart(name, next, second))) {
      return;
    }
    heatRouting.take(next, second);
    if (shopStage == ShopStage.CC) {
      castingRules.start(name, next, second);
    }
    heat = next;
    since = second;
    left = 0;
    ends =
        second + shopStage.seconds(next) + (shopStage == ShopStage.CC ? 0 : lateness.getAsLong());
    busy = true;
    interrupted = false;
  }

  private void end(long second, boolean finished) {
    busy = false;
    interrupted = !finished;
    if (finished) {
      left = second;
      heatRouting.finish(heat, shopStage, second);
    } else {
      heatRouting.putBack(heat, shopStage, second);
    }
    if (shopStage == ShopStage.CC) {
      castingRules.end(name, heat, second, finished);
    }
  }
}
