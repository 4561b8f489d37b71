package io.plantagent.simulator.caster;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.TagTable;
import java.util.function.LongSupplier;

/**
 * One machine. It takes the heat that it is told, no sooner than it is told, once that is there.
 */
final class Station {
  private static final double LONGEST_DELAY_MINUTES = 10_000;

  private final Step step;
  private final String name;
  private final Ladles ladles;
  private final Strands strands;
  private final LongSupplier lateness;
  private final StationTags tags;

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
  Station(
      Step step,
      int number,
      TagTable table,
      Ladles ladles,
      Strands strands,
      LongSupplier lateness) {
    this.step = step;
    this.name = step.name() + number;
    this.ladles = ladles;
    this.strands = strands;
    this.lateness = lateness;
    tags = new StationTags(table, name);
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
    if (interrupted && ladles.isReady(heat, step, second)) {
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
    if (!ladles.isReady(next, step, second)
        || (step == Step.CC && !strands.canStart(name, next, second))) {
      return;
    }
    ladles.take(next, second);
    if (step == Step.CC) {
      strands.start(name, next, second);
    }
    heat = next;
    since = second;
    left = 0;
    ends = second + step.seconds(next) + (step == Step.CC ? 0 : lateness.getAsLong());
    busy = true;
    interrupted = false;
  }

  private void end(long second, boolean finished) {
    busy = false;
    interrupted = !finished;
    if (finished) {
      left = second;
      ladles.finish(heat, step, second);
    } else {
      ladles.putBack(heat, step, second);
    }
    if (step == Step.CC) {
      strands.end(name, heat, second, finished);
    }
  }
}
