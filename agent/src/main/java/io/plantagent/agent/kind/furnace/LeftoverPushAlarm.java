package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches for a push that is left standing, across restarts too. */
final class LeftoverPushAlarm {
  /** After so many periods with no other decision in force, a power has outstayed its plan. */
  private static final double PERIODS_ALLOWED = 3;

  /** After so many times that allowance at another power, the same value again is an operator's. */
  private static final double ALLOWANCES_REMEMBERED = 10;

  /** A share of the limits' width: a smaller push is harmless, and a smaller change is rounding. */
  private static final double SMALL = 0.02;

  /** A power that may stand for {@code seconds} of plant time from that time on the wall clock. */
  record Push(double power, double steady, long epochMillis, double seconds) {}

  /** Newest first. There are two while a write may or may not have landed. */
  record Saved(List<Push> pushes, boolean outstayed) {}

  /** A push, and when it is due to end on the monotonic clock. */
  private record Timed(Push push, long dueNanos) {}

  private final OutputSettings output;
  private final LoopTracker.Context context;
  private final PersistentValue<Saved> note;
  private final double small;
  private List<Timed> pushes;
  private @Nullable Push outstayed;
  private double latestPower;
  private long latestDueNanos;
  private double setpoint = Double.NaN;
  private long stoodNanos;

  /** The plant file's limits, or an operator's. */
  private Range limits;

  /** Whether the heater has left the setpoint that stands, since an operator took it in hand. */
  private boolean overridden;

  /** When the heater was last seen away from it, in plant time. */
  private double overriddenSeconds;

  /** Reads its note, so the journal must be up. */
  LeftoverPushAlarm(OutputSettings output, LoopTracker.Context context) {
    this.output = output;
    this.limits = output.limits();
    this.context = context;
    this.note = new PersistentValue<>(context.memory(), "push", Saved.class);
    this.small =
        Math.max(output.deadband(), SMALL * (output.limits().high() - output.limits().low()));
    Saved saved = note.get().orElse(new Saved(List.of(), false));
    pushes = saved.pushes.stream().map(push -> timed(push, saved.outstayed)).toList();
    latestPower = pushes.isEmpty() ? Double.NaN : saved.pushes.get(0).power;
    outstayed = saved.outstayed && !pushes.isEmpty() ? saved.pushes.get(0) : null;
    stoodNanos = context.clocks().nanos();
    latestDueNanos = stoodNanos;
  }

  /** The write may fail or be cut short by a crash, so the push that stands now is kept too. */
  void beforeWrite(double power, double steady, double periodSeconds) {
    pushes =
        Stream.concat(pushOf(power, steady, periodSeconds).stream(), standing().stream())
            .map(timed -> withTimeToSettle(timed, periodSeconds))
            .toList();
    latestPower = power;
    keep();
  }

  /**
   * No decision can follow while a slow setpoint is on its way. A push gets this time only once.
   */
  private Timed withTimeToSettle(Timed timed, double periodSeconds) {
    Push push = timed.push;
    if (output.settle().compareTo(OutputSettings.DEFAULT_SETTLE) <= 0 || push.equals(outstayed)) {
      return timed;
    }
    double settle = output.settle().toMillis() / 1e3 * context.scale().factor();
    double seconds = Math.max(push.seconds, PERIODS_ALLOWED * periodSeconds + settle);
    return new Timed(
        new Push(push.power, push.steady, push.epochMillis, seconds),
        timed.dueNanos + nanos(seconds - push.seconds));
  }

  /** An answer is in force: it has been written, or the setpoint stood there already. */
  void adopt(double power, double steady, double periodSeconds) {
    pushes = pushOf(power, steady, periodSeconds).stream().toList();
    latestPower = power;
    latestDueNanos = context.clocks().nanos() + nanos(PERIODS_ALLOWED * periodSeconds);
    outstayed = null;
    keep();
  }

  void observe(UnitObservation seen) {
    Double read = seen.setpoints().get(FurnaceUnit.POWER);
    if (read == null) {
      return;
    }
    setpoint = read;
    followOperator(seen);
    long now = context.clocks().nanos();
    Optional<Timed> standing = standing();
    outstayed =
        standing
            .filter(timed -> !overridden && now - timed.dueNanos > 0)
            .map(Timed::push)
            .orElse(null);
    if (standing.isPresent() || pushes.isEmpty()) {
      stoodNanos = now;
    } else if (now - stoodNanos > nanos(ALLOWANCES_REMEMBERED * pushes.get(0).push.seconds)) {
      pushes = List.of();
    }
    keep();
  }

  /** A push that an operator takes over is still a danger, for as long as the heater gives it. */
  private void followOperator(UnitObservation seen) {
    Bounds bounds = seen.restricted().get(FurnaceUnit.POWER);
    limits = bounds != null && bounds.narrowed() ? bounds.range() : output.limits();
    double power = seen.inputs().getOrDefault(FurnaceUnit.POWER, setpoint);
    Push push = standing().map(Timed::push).orElse(null);
    if (!seen.isInHand(FurnaceUnit.POWER)) {
      overridden = false;
    } else if (push != null
        && Math.abs(power - push.power) > Math.abs(push.power - push.steady) / 2) {
      overridden = true;
      overriddenSeconds = seen.plantSeconds();
    } else if (push != null && seen.plantSeconds() - overriddenSeconds > push.seconds) {
      // The plant's own controller may pass through that power, but one that stays there is
      // pushing.
      overridden = false;
    }
  }

  /** Stores the push again, because the journal may have lost it. */
  void rewrite() {
    note.rewrite();
  }

  /** Whose the setpoint is, for a loop in advisory. */
  TrustedReadings.SetpointOwner advisorySetpointOwner() {
    if (!(Math.abs(setpoint - latestPower) <= small)) {
      return TrustedReadings.SetpointOwner.PLANT;
    }
    return context.clocks().nanos() - latestDueNanos < 0
        ? TrustedReadings.SetpointOwner.NEW_ADVICE
        : TrustedReadings.SetpointOwner.OLD_ADVICE;
  }

  Optional<Message> alarm() {
    return Optional.ofNullable(outstayed)
        .map(
            push ->
                Message.of(
                    "furnace.pushLeftStanding",
                    SignalMention.output(FurnaceUnit.POWER).value(push.power, 4),
                    SignalMention.output(FurnaceUnit.POWER).value(push.steady, 4)));
  }

  private Optional<Timed> standing() {
    return pushes.stream()
        .filter(timed -> Math.abs(setpoint - timed.push.power) <= small)
        .findFirst();
  }

  /** A power that rests on a limit because the target is out of reach is no push. */
  private Optional<Timed> pushOf(double power, double steady, double periodSeconds) {
    double allowed = limits.clamp(steady);
    long now = context.clocks().now().toEpochMilli();
    return Math.abs(power - allowed) > small
        ? Optional.of(timed(new Push(power, allowed, now, PERIODS_ALLOWED * periodSeconds), false))
        : Optional.empty();
  }

  /** Only the wall clock knows how long the agent was away, and it may have been set back. */
  private Timed timed(Push push, boolean isOver) {
    double stood =
        Math.max(0, context.clocks().now().toEpochMilli() - push.epochMillis)
            / 1e3
            * context.scale().factor();
    double left = isOver ? 0 : Math.max(0, push.seconds - stood);
    return new Timed(push, context.clocks().nanos() + (left == 0 ? -1 : nanos(left)));
  }

  private long nanos(double plantSeconds) {
    return (long) (plantSeconds * 1e9 / context.scale().factor());
  }

  private void keep() {
    note.set(
        pushes.isEmpty()
            ? null
            : new Saved(pushes.stream().map(Timed::push).toList(), outstayed != null));
  }
}
