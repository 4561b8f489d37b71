package io.plantagent.simulator.caster;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.TagTable;
import java.util.function.LongSupplier;

/**
 * One machine. It takes the heat that it is told, no sooner than it is told, once that is there.
 */
final class SimulatedMachine {
  private static final double ESTIMATE_SECONDS = 600;
  private static final double LONGEST_DELAY_MINUTES = 10_000;

  private final ShopStage stage;
  private final String name;
  private final HeatRouting routing;
  private final CastingRules rules;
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
      ShopStage stage,
      int number,
      TagTable table,
      HeatRouting routing,
      CastingRules rules,
      LongSupplier lateness) {
    this.stage = stage;
    this.name = stage.name() + number;
    this.routing = routing;
    this.rules = rules;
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
    if (interrupted && routing.isReady(heat, stage, second)) {
      startIfAble(heat, second);
    } else if (nextHeat > 0 && second >= nextStart) {
      startIfAble(nextHeat, second);
    }
  }

  void breakDown(long until) {
    if (available) {
      setAvailable(false);
      repairedAt = until;
      // The crew knows the time only roughly. The tag keeps it after the repair, as real ones do.
      tags.back.store(new TagValue.Numeric(Math.rint(until / ESTIMATE_SECONDS) * ESTIMATE_SECONDS));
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
    if (!routing.isReady(next, stage, second)
        || (stage == ShopStage.CC && !rules.canStart(name, next, second))) {
      return;
    }
    routing.take(next, second);
    if (stage == ShopStage.CC) {
      rules.start(name, next, second);
    }
    heat = next;
    since = second;
    left = 0;
    ends = second + stage.seconds(next) + (stage == ShopStage.CC ? 0 : lateness.getAsLong());
    busy = true;
    interrupted = false;
  }

  private void end(long second, boolean finished) {
    busy = false;
    interrupted = !finished;
    if (finished) {
      left = second;
      routing.finish(heat, stage, second);
    } else {
      routing.putBack(heat, stage, second);
    }
    if (stage == ShopStage.CC) {
      rules.end(name, heat, second, finished);
    }
  }
}
