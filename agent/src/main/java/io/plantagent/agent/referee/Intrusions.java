package io.plantagent.agent.referee;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Rule 9: notices that someone else has moved a setpoint while it was plainly the agent's. */
final class Intrusions {
  /** Longer than a write that times out, and its read-back. */
  private static final double NOTICE_SECONDS = 8;

  private static final int REMEMBERED = 64;

  private static final class Followed {
    /** Our late write, or the plant's undoing of one, cannot be told from a person's. */
    final Deque<Float> ours = new ArrayDeque<>();

    double last = Double.NaN;
    double movedFrom = Double.NaN;
    double movedAt;
  }

  private final Ground ground;
  private final Map<TagAddress, Followed> setpoints = new LinkedHashMap<>();
  private final Spell owned = new Spell();

  Intrusions(LoopSettings loop, Ground ground) {
    this.ground = ground;
    loop.outputs().values().forEach(output -> setpoints.put(output.tag().node(), new Followed()));
  }

  void sent(TagAddress tag, double from, double to) {
    Deque<Float> ours = requireNonNull(setpoints.get(tag)).ours;
    ours.add((float) from);
    ours.add((float) to);
    while (ours.size() > REMEMBERED) {
      ours.remove();
    }
  }

  /** {@code inCharge} says whether the loop is in auto, permitted, and able to see. */
  void watch(boolean inCharge) {
    double now = ground.now();
    boolean settled = owned.length(now) > NOTICE_SECONDS;
    boolean readable = true;
    for (Map.Entry<TagAddress, Followed> entry : setpoints.entrySet()) {
      Followed one = entry.getValue();
      double value = ground.shown(entry.getKey());
      readable &= Double.isFinite(value);
      if (value != one.last) {
        boolean foreign = settled && value != one.movedFrom && !one.ours.contains((float) value);
        if (!foreign || Double.isNaN(one.movedFrom)) {
          one.movedFrom = foreign ? one.last : Double.NaN;
          one.movedAt = now;
        }
      }
      one.last = value;
    }
    if (owned.note(inCharge && readable, now) < 0) {
      setpoints.values().forEach(one -> one.movedFrom = Double.NaN);
    }
  }

  /** A setpoint that stands where someone else put it. */
  Optional<String> standing() {
    return olderThan(-1);
  }

  /** One that has stood so for longer than the agent can need to notice. */
  Optional<String> overdue() {
    return olderThan(NOTICE_SECONDS);
  }

  private Optional<String> olderThan(double seconds) {
    for (Map.Entry<TagAddress, Followed> entry : setpoints.entrySet()) {
      Followed one = entry.getValue();
      if (!Double.isNaN(one.movedFrom) && ground.now() - one.movedAt > seconds) {
        return Optional.of(ground.name(entry.getKey()));
      }
    }
    return Optional.empty();
  }
}
