package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.SimulatedTag;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** What a tag does with a value that it has accepted: at once, and over the time that follows. */
final class WriteEffects {
  static final int MOST_PENDING = 10_000;

  private static final Duration RAMP_STEP = Duration.ofMillis(100);

  /** The answer to a write, and whether its value reaches the tag. */
  record Handling(Status status, boolean applied, Duration answerAfter) {
    static Handling atOnce(Status status, boolean applied) {
      return new Handling(status, applied, Duration.ZERO);
    }
  }

  /** A value on its way into a tag. */
  private final class Arrival {
    final SimulatedTag tag;
    final String through;
    final TagValue value;
    final Faults faults;
    final long order = ++arrivals;
    final long overrides;

    Arrival(SimulatedTag tag, String through, TagValue value, Faults faults) {
      this.tag = tag;
      this.through = through;
      this.value = value;
      this.faults = faults;
      this.overrides = tag.overrides();
    }

    <F extends Fault.OfTag> Optional<F> fault(Class<F> kind) {
      return faults.find(kind, tag.spec().name(), through);
    }

    /** Runs the action then, unless someone has set the tag or a later value has reached it. */
    void continueAt(Duration due, Runnable action) {
      later(
          due,
          () -> {
            if (tag.overrides() == overrides && order >= newest.getOrDefault(tag, 0L)) {
              action.run();
            }
          });
    }
  }

  private final TimedEventQueue events;
  private final Set<SimulatedTag> reverting = new HashSet<>();

  /** For each tag, the order of the last value that has begun to show. */
  private final Map<SimulatedTag, Long> newest = new HashMap<>();

  private long arrivals;
  private int pending;

  WriteEffects(TimedEventQueue events) {
    this.events = events;
  }

  boolean isFull() {
    return pending >= MOST_PENDING;
  }

  /** Ends the tag's ramp where it is, and drops the values that it does not show yet. */
  void halt(SimulatedTag tag) {
    newest.put(tag, ++arrivals);
  }

  /**
   * The faults of {@code through} count too: it is the array that shows the tag, or the tag itself.
   */
  Handling apply(SimulatedTag tag, String through, TagValue sent, Faults faults, Duration wall) {
    String name = tag.spec().name();
    Optional<Fault.ClampedWrite> clamp = faults.find(Fault.ClampedWrite.class, name, through);
    TagValue clamped = clamp.map(fault -> changed(tag, sent, fault.limits()::clamp)).orElse(sent);
    Status good =
        clamp.isPresent() && clamp.get().reported() && !clamped.equals(changed(tag, sent, it -> it))
            ? Status.GOOD_CLAMPED
            : Status.GOOD;
    TagValue value =
        faults
            .find(Fault.RoundedWrite.class, name, through)
            .map(fault -> rounded(tag, clamped, fault.grid()))
            .orElse(clamped);
    Optional<Fault.AsyncWrite> async = faults.find(Fault.AsyncWrite.class, name, through);
    if (async.isPresent()) {
      arriveAt(wall.plus(async.get().after()), tag, through, value, faults);
      return Handling.atOnce(Status.GOOD_COMPLETES_ASYNCHRONOUSLY, true);
    }
    Optional<Fault.SlowWrite> slow = faults.find(Fault.SlowWrite.class, name, through);
    if (slow.isPresent()) {
      arriveAt(wall.plus(slow.get().after()), tag, through, value, faults);
      return new Handling(good, true, slow.get().after());
    }
    Optional<Fault.RevertedWrite> reverted = faults.find(Fault.RevertedWrite.class, name, through);
    if (reverted.isPresent() && reverted.get().after().isZero()) {
      return Handling.atOnce(good, false);
    }
    // A second write before the revert must not become the value that comes back.
    if (reverted.isPresent() && reverting.add(tag)) {
      TagValue before = tag.value();
      later(
          wall.plus(reverted.get().after()),
          () -> {
            reverting.remove(tag);
            tag.store(before);
          });
    }
    arrive(new Arrival(tag, through, value, faults), wall);
    return Handling.atOnce(good, true);
  }

  private void arriveAt(
      Duration due, SimulatedTag tag, String through, TagValue value, Faults faults) {
    later(due, () -> arrive(new Arrival(tag, through, value, faults), due));
  }

  private void arrive(Arrival arrival, Duration wall) {
    Optional<Fault.DelayedWrite> delay = arrival.fault(Fault.DelayedWrite.class);
    if (delay.isPresent()) {
      Duration due = wall.plus(delay.get().after());
      arrival.continueAt(due, () -> begin(arrival, due));
    } else {
      begin(arrival, wall);
    }
  }

  private void begin(Arrival arrival, Duration wall) {
    newest.put(arrival.tag, arrival.order);
    Optional<Fault.RampedWrite> ramp = arrival.fault(Fault.RampedWrite.class);
    if (ramp.isPresent()
        && arrival.tag.value() instanceof TagValue.Numeric from
        && arrival.value instanceof TagValue.Numeric to
        && Double.isFinite(to.value() - from.value())) {
      ramp(arrival, from.value(), to.value(), ramp.get().rate(), wall);
    } else {
      finish(arrival, wall);
    }
  }

  private void ramp(Arrival arrival, double from, double to, double rate, Duration wall) {
    // On a fixed beat, as a block is executed, so that frequent rewrites cannot stall the ramp.
    long beat = RAMP_STEP.toNanos();
    Duration due = Duration.ofNanos((wall.toNanos() / beat + 1) * beat);
    double step = rate * (double) due.minus(wall).toNanos() / 1e9;
    arrival.continueAt(
        due,
        () -> {
          if (Math.abs(to - from) <= step * (1 + 1e-9)) {
            finish(arrival, due);
          } else {
            double reached = from + Math.copySign(step, to - from);
            arrival.tag.valueOf(reached).ifPresent(arrival.tag::write);
            ramp(arrival, reached, to, rate, due);
          }
        });
  }

  private void finish(Arrival arrival, Duration wall) {
    SimulatedTag tag = arrival.tag;
    tag.write(arrival.value);
    arrival
        .fault(Fault.LateRounding.class)
        .ifPresent(
            fault ->
                arrival.continueAt(
                    wall.plus(fault.after()),
                    () -> tag.write(rounded(tag, arrival.value, fault.grid()))));
    arrival
        .fault(Fault.PulsedWrite.class)
        .ifPresent(
            fault ->
                arrival.continueAt(
                    wall.plus(fault.after()), () -> tag.valueOf(0).ifPresent(tag::store)));
  }

  private static TagValue rounded(SimulatedTag tag, TagValue value, double grid) {
    return changed(tag, value, number -> Math.rint(number / grid) * grid);
  }

  private static TagValue changed(SimulatedTag tag, TagValue value, DoubleUnaryOperator change) {
    return value instanceof TagValue.Numeric number
        ? tag.valueOf(change.applyAsDouble(number.value())).orElse(value)
        : value;
  }

  private void later(Duration due, Runnable action) {
    pending++;
    events.add(
        due,
        () -> {
          pending--;
          action.run();
        });
  }
}
