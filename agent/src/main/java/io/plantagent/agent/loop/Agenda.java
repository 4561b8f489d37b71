package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Says when a decision is due. Any number of triggers that come while one is made become one. */
final class Agenda {
  private final LoopSettings loop;
  private final Clocks clocks;
  private final Duration minInterval;
  private final Allowance catchUps;
  private final AtomicReference<@Nullable Due> requested =
      new AtomicReference<>(new Due(Trigger.START, "the agent started"));

  private final StepTimer timer;
  private @Nullable Due owed;

  /** A decision whose step had to wait. */
  private @Nullable Due postponed;

  private boolean deferred;
  private Map<String, Double> lastInputs = Map.of();
  private @Nullable Long lastDriftNanos;

  Agenda(LoopSettings loop, TimeScale scale, Clocks clocks, StepTimer timer) {
    this.timer = timer;
    this.loop = loop;
    this.clocks = clocks;
    this.minInterval = scale.toWall(loop.minInterval());
    this.catchUps = new Allowance(clocks);
  }

  /** From any thread. The schedule never displaces a start or a person. */
  void request(Due due) {
    requested.updateAndGet(
        waiting -> {
          if (waiting == null) {
            return due;
          }
          return waiting.trigger() == Trigger.SCHEDULE || due.trigger() == Trigger.START
              ? due.orSooner(waiting.limit())
              : waiting.orSooner(due.limit());
        });
  }

  /** A loop's very first start is no restart, so it does not use up the period's extra step. */
  void startsAfresh() {
    requested.updateAndGet(due -> due == null ? null : due.orSooner(StepTimer.Limit.MIN_INTERVAL));
  }

  /** Asks for the decision again once its step is allowed, unless another has been made by then. */
  void postpone(Due due) {
    postponed = postponed == null ? due : due.orSooner(postponed.limit());
  }

  /** The setpoints have been dealt with, so no step is waiting. */
  void caughtUp() {
    postponed = null;
  }

  Optional<Due> takeRequested() {
    return Optional.ofNullable(requested.getAndSet(null));
  }

  /** Asks for a decision as soon as one can be made. The first debt keeps its trigger. */
  void owe(Trigger trigger, String why) {
    owed = new Due(owed == null ? trigger : owed.trigger(), why, StepTimer.Limit.ONCE_A_PERIOD);
  }

  /**
   * The decision to make now, if any. {@code call} is the kind's own reason for one, and {@code
   * writes} says whether it could lead straight to a write.
   */
  Optional<Due> next(Map<String, Double> inputs, Optional<String> call, boolean writes) {
    if (owed != null && (requested.get() != null || catchUps.take())) {
      Due debt =
          call.or(() -> drift(inputs)).isPresent()
              ? owed.orSooner(StepTimer.Limit.MIN_INTERVAL)
              : owed;
      return takeRequested()
          .map(due -> due.trigger() == Trigger.SCHEDULE ? debt.orSooner(due.limit()) : due)
          .or(() -> Optional.of(debt));
    }
    return takeRequested().or(() -> driftDue(inputs, call, writes)).or(this::postponedDue);
  }

  private Optional<Due> postponedDue() {
    Optional<Due> due =
        Optional.ofNullable(postponed).filter(waiting -> timer.allows(waiting.limit()));
    postponed = due.isPresent() ? null : postponed;
    return due;
  }

  /** Whether a decision may fall due by the clock alone. */
  boolean isPressing() {
    return owed != null || deferred || postponed != null;
  }

  void decided(Map<String, Double> inputs) {
    owed = null;
    lastInputs = inputs;
  }

  /** Whether an input of the last decision had drifted since an earlier one. */
  boolean hasDrifted(Decision earlier) {
    return drift(earlier.occasion().inputs(), lastInputs).isPresent();
  }

  /** Which inputs have drifted since the last decision, in words. */
  Optional<String> drift(Map<String, Double> inputs) {
    return drift(lastInputs, inputs);
  }

  private Optional<String> drift(Map<String, Double> earlier, Map<String, Double> inputs) {
    List<String> drifted = new ArrayList<>();
    inputs.forEach(
        (name, now) -> {
          Double before = earlier.get(name);
          if (loop.inputs().get(name) instanceof InputSettings.Live live && live.drift() != null) {
            if (before == null && !earlier.isEmpty()) {
              drifted.add(name + " is back");
            } else if (before != null && live.drift().isReached(before, now)) {
              drifted.add(
                  name + " moved from " + Words.number(before, 4) + " to " + Words.number(now, 4));
            }
          }
        });
    return drifted.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", drifted));
  }

  private Optional<Due> driftDue(
      Map<String, Double> inputs, Optional<String> call, boolean writes) {
    Optional<Due> due = call.or(() -> drift(inputs)).map(why -> new Due(Trigger.DRIFT, why));
    deferred =
        due.isPresent()
            && ((lastDriftNanos != null && !clocks.passed(lastDriftNanos, minInterval))
                || (writes && !timer.allows(StepTimer.Limit.MIN_INTERVAL)));
    if (deferred) {
      return Optional.empty();
    }
    if (due.isPresent()) {
      lastDriftNanos = clocks.nanos();
    }
    return due;
  }
}
