package io.plantagent.agent.trial.referee;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.TagAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Rule 9: notices that someone else has moved a setpoint while it was plainly the agent's. */
final class OperatorOverrideCheck {
  /** Longer than a write that times out, and its read-back. */
  private static final double NOTICE_SECONDS = 8;

  private static final int REMEMBERED = 64;

  private static final class Followed {
    /** Our late write, or the plant's undoing of one, cannot be told from a person's. */
    final Deque<Float> ours = new ArrayDeque<>();

    OutputSettings output;
    double last = Double.NaN;
    double movedFrom = Double.NaN;
    double movedAt;

    Followed(OutputSettings output) {
      this.output = output;
    }

    boolean isForeign(double value) {
      return !SetpointLimitCheck.confirms(output, last, value)
          && !SetpointLimitCheck.confirms(output, movedFrom, value)
          && ours.stream().noneMatch(sent -> SetpointLimitCheck.confirms(output, sent, value));
    }
  }

  private final RefereeContext context;
  private final Map<TagAddress, Followed> setpoints = new LinkedHashMap<>();
  private final ConditionTimer owned = new ConditionTimer();

  OperatorOverrideCheck(LoopSettings loop, RefereeContext context) {
    this.context = context;
    loop.outputs()
        .values()
        .forEach(output -> setpoints.put(output.tag().node(), new Followed(output)));
  }

  /** An edit may change a tolerance. */
  void takeUp(LoopSettings loop) {
    loop.outputs()
        .values()
        .forEach(output -> requireNonNull(setpoints.get(output.tag().node())).output = output);
  }

  void sent(TagAddress tag, double from, double to) {
    Deque<Float> ours = requireNonNull(setpoints.get(tag)).ours;
    ours.add((float) from);
    ours.add((float) to);
    while (ours.size() > REMEMBERED) {
      ours.remove();
    }
  }

  /**
   * @param inCharge whether the loop is in auto and permitted, and sees or is only briefly away
   * @param isAway whether it cannot notice anything yet
   */
  void watch(boolean inCharge, boolean isAway) {
    double now = context.now();
    boolean settled = owned.length(now) > NOTICE_SECONDS;
    boolean readable = true;
    for (Map.Entry<TagAddress, Followed> entry : setpoints.entrySet()) {
      Followed one = entry.getValue();
      double value = context.shown(entry.getKey());
      readable &= Double.isFinite(value);
      if (value != one.last) {
        boolean foreign = settled && one.isForeign(value);
        if (!foreign || Double.isNaN(one.movedFrom)) {
          one.movedFrom = foreign ? one.last : Double.NaN;
          one.movedAt = now;
        }
      }
      one.movedAt = isAway ? now : one.movedAt;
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
      if (!Double.isNaN(one.movedFrom) && context.now() - one.movedAt > seconds) {
        return Optional.of(context.name(entry.getKey()));
      }
    }
    return Optional.empty();
  }
}
