package io.plantagent.agent.loop.safety;

import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.record.Write;
import io.plantagent.config.yaml.Range;
import java.time.Duration;
import java.util.OptionalDouble;

/** How far a working setpoint has come toward a written value, from one read to the next. */
final class SetpointProgress {
  private static final long SHORTEST_REST = Duration.ofMillis(500).toNanos();

  /** A ramp has stopped after this long, and after so many times its longest pause. */
  private static final long STOPPED = Duration.ofSeconds(10).toNanos();

  private static final int STOPPED_PAUSES = 5;

  /** One advance of a ramp is within this factor of the one before. A person's jump is not. */
  private static final double PACE = 2.1;

  /** A ramp has shown its pace after this many advances, and must again after a jump or a halt. */
  private static final int ADVANCES_TO_SHOW_PACE = 3;

  private static final long SHORTEST_HALT = Duration.ofSeconds(1).toNanos();

  private final Write write;
  private final boolean accepted;
  private final double direction;

  /** The nearest that it has come. */
  private double reached;

  private int advances;
  private double lastAdvance;
  private long advancedNanos;
  private long lastPause;
  private long longestPause;

  /** The same, but for halts. */
  private long usualPause;

  /** How many steady advances must pass before one counts as the ramp's own again. */
  private int doubtedAdvances;

  private long seenNanos;
  private double firstChange = Double.NaN;
  private boolean astray;
  private boolean turnedBack;
  private boolean resumed;
  private boolean steady;
  private boolean justSeen;

  /** {@code accepted} says whether the server is known to have taken the value. */
  SetpointProgress(Write write, boolean accepted, long startNanos) {
    this.write = write;
    this.accepted = accepted;
    this.direction = Math.signum(write.to() - write.from());
    this.reached = write.from();
    this.advancedNanos = startNanos;
    this.seenNanos = startNanos;
  }

  /** Takes in a fresh read. */
  void see(SetpointReading now, long nanos) {
    long stoodBefore = stood();
    seenNanos = nanos;
    justSeen = true;
    steady = false;
    boolean hasLeft = !now.isNear(write.from()) || confirms(now);
    if (hasLeft && Double.isNaN(firstChange)) {
      firstChange = now.value();
    }
    astray = !now.isNear(between(reached, write.to()).clamp(now.value()));
    turnedBack |= astray && advances > 0;
    double next = between(reached, write.to()).clamp(now.value());
    double advance = (next - reached) * direction;
    if (hasLeft && !astray && advance > 0) {
      long pause = nanos - advancedNanos;
      resumed |= advances > 0 && pause > Math.max(2 * longestPause, 3 * SHORTEST_REST);
      steady = keepsPace(advance, pause, stoodBefore);
      // The wait for the first advance says nothing of the pace, once there is a second.
      longestPause = advances < 2 ? pause : Math.max(longestPause, pause);
      advances++;
      advancedNanos = nanos;
      lastAdvance = advance;
      lastPause = pause;
      reached = next;
    }
  }

  /** A person who presses a button again and again also makes equal advances. */
  private boolean keepsPace(double advance, long pause, long stoodBefore) {
    boolean paceKnown = advances >= ADVANCES_TO_SHOW_PACE;
    boolean halted = paceKnown && stoodBefore > Math.max(2 * usualPause, SHORTEST_HALT);
    boolean larger = advance > PACE * lastAdvance;
    // A read that comes late sees a larger advance at the same speed.
    boolean jumped = paceKnown && larger && advance * lastPause > PACE * lastAdvance * pause;
    if (halted || jumped) {
      doubtedAdvances = ADVANCES_TO_SHOW_PACE;
      return false;
    }
    usualPause = advances < 2 ? pause : Math.max(usualPause, pause);
    if (larger || lastAdvance > PACE * advance) {
      return false;
    }
    if (doubtedAdvances > 0) {
      doubtedAdvances--;
      return false;
    }
    return true;
  }

  /** A ramp that has only just come within the tolerance would leave a false mark for rule 9. */
  boolean hasArrived(SetpointReading now, boolean lastRead) {
    return !turnedBack
        && confirms(now)
        && (lastRead || now.holds(write.tagValue()) || !isRamp() || !isMoving());
  }

  /** Whether it came part of the way, or all of it, and then left it. */
  boolean hasTurnedBack() {
    return turnedBack;
  }

  /** Whether more waiting is pointless, since the value is plainly no longer on its way. */
  boolean isOffItsWay() {
    return turnedBack
        || astray
        || (advances > 2 && stood() > Math.max(STOPPED, STOPPED_PAUSES * longestPause));
  }

  /** Whether it has been seen in more than one place on its way. */
  boolean isRamp() {
    return advances > 1;
  }

  boolean isMoving() {
    return advances > 0 && stood() < Math.max(2 * longestPause, SHORTEST_REST);
  }

  boolean hasLeft() {
    return advances > 0;
  }

  /** Whether it has stood part of the way for longer than that, and than its own pace explains. */
  boolean hasStoppedShortFor(Duration time) {
    return hasLeft()
        && stood() > Math.max(time.toNanos(), SHORTEST_HALT)
        && (advances < ADVANCES_TO_SHOW_PACE || stood() > 2 * usualPause);
  }

  boolean hasStoodFor(Duration time) {
    return stood() >= time.toNanos();
  }

  /** In our units. */
  double reached() {
    return reached;
  }

  /** For a write that was clamped to a value unknown: whether it alone explains the reading. */
  boolean explains(SetpointReading now) {
    return now.isNear(firstChange)
        || (!turnedBack && !astray && !resumed && (now.isNear(reached) || followsOn(now)));
  }

  /** Whether it has been read since this was last asked. */
  boolean takeJustSeen() {
    boolean was = justSeen;
    justSeen = false;
    return was;
  }

  /** The tag value to refresh, unless the reading could be someone's move. */
  OptionalDouble valueToRefresh(SetpointReading now) {
    boolean waits = accepted && advances == 0 && now.isNear(write.from());
    return !turnedBack && !astray && (waits || confirms(now) || (steady && followsOn(now)))
        ? OptionalDouble.of(write.tagValue())
        : OptionalDouble.empty();
  }

  private boolean followsOn(SetpointReading now) {
    return between(reached, reached + direction * PACE * lastAdvance).contains(now.value());
  }

  private boolean confirms(SetpointReading now) {
    return now.confirms(write.from(), write.tagValue());
  }

  private long stood() {
    return seenNanos - advancedNanos;
  }

  private static Range between(double one, double other) {
    return new Range(Math.min(one, other), Math.max(one, other));
  }
}
