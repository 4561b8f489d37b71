package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges the shop's clock. The ledger and the plan keep <em>ledger time</em>: the clock's minutes
 * plus an offset that undoes its steps. A step therefore changes one number, and nothing else.
 */
final class ShopClockCheck {
  /** A clock that goes back by less has merely jittered. */
  private static final double JITTER_MINUTES = 1;

  /** A clock that has gone back to less has started again, and may yet be set. */
  private static final double RESTARTED_MINUTES = 10;

  private static final double DAY_MINUTES = 24 * 60;
  private static final double LEAST_SLACK_MINUTES = 3;
  private static final Duration STEP_STANDS = Duration.ofSeconds(5);

  /** In wall time: how late a notification may be. */
  private static final double LAG_SECONDS = 10;

  /** A clock runs if it keeps pace with ours over this many changes and minutes. */
  private static final int PACE_CHANGES = 10;

  private static final double PACE_MINUTES = 2;

  /** Less than any heat takes, so a restart does not seem long enough to hide one. */
  private static final double KEEP_EVERY_MINUTES = 10;

  /**
   * @param latest the ledger time at which the shop was last seen, or at which the clock stuck
   * @param runs false for a clock that is set by hand
   */
  record Saved(
      double offset, double lastStep, @Nullable Double latest, boolean runs, boolean stuck) {}

  private final Clocks clocks;
  private final double scale;
  private final PersistentValue<Saved> note;
  private final ElapsedTimer step;

  private double offset;
  private double lastStep;
  private boolean runs;
  private boolean stuck;

  /** The last ledger time believed; minus infinity if there is none. */
  private double now = Double.NEGATIVE_INFINITY;

  /** When it last changed, or when we began to look. */
  private @Nullable Long changedNanos;

  /** Whether it has changed since we began to look. */
  private boolean followed;

  private double interval;
  private double doubted = Double.NaN;
  private boolean doubtedMoves;
  private long paceNanos;
  private double paceFrom;
  private int paceChanges;

  /** {@code latestEvent} is the ledger's, which a tag may have put a little ahead of the clock. */
  ShopClockCheck(LoopTracker.Context context, double latestEvent) {
    clocks = context.clocks();
    scale = context.scale().factor();
    note = new PersistentValue<>(context.memory(), "clock", Saved.class);
    step = new ElapsedTimer(clocks);
    now = latestEvent - slack();
    note.get()
        .ifPresent(
            saved -> {
              offset = saved.offset;
              lastStep = saved.lastStep;
              runs = saved.runs;
              stuck = saved.stuck;
              if (saved.latest != null) {
                now = stuck ? saved.latest : Math.max(now, saved.latest);
              }
            });
  }

  double now() {
    return now;
  }

  double offset() {
    return offset;
  }

  boolean runs() {
    return runs;
  }

  /** The minutes by which tags that tell of one moment may differ. */
  double slack() {
    return Math.max(LEAST_SLACK_MINUTES, lag() / 5);
  }

  /** {@link #LAG_SECONDS} in the shop's minutes. */
  double lag() {
    return LAG_SECONDS * scale / 60;
  }

  /** A time that would lie in the future was stamped before the last step. */
  double toLedger(double stamp) {
    double time = stamp + offset;
    return time > now + slack() && time + lastStep <= now + slack() ? time + lastStep : time;
  }

  boolean isBehind(double shown) {
    return shown + offset < now - JITTER_MINUTES;
  }

  /**
   * Takes in the clock, or says why it cannot be true.
   *
   * @param sameShop given a step, whether the progress tags still agree with the ledger
   */
  Optional<Message> read(
      double shown, Collection<MachineProgressTags> progress, DoublePredicate sameShop) {
    double time = shown + offset;
    double expected = runs && followed && !stuck ? now + minutesSince(changedNanos) : now;
    boolean back = isBehind(shown);
    if (back || isStepAhead(time, expected, progress)) {
      if (!standsAsStep(shown) || !sameShop.test(time - expected)) {
        return Optional.of(
            back ? Message.of("caster.clockWentBack") : Message.of("caster.clockJumped"));
      }
      takeStep(time - expected, expected);
    } else if (lastStep < -DAY_MINUTES && time - now > -lastStep - DAY_MINUTES / 2) {
      // A clock that started again has been set, while we were not looking.
      takeStep(-lastStep, time + lastStep);
    }
    doubted = Double.NaN;
    return follow(shown + offset);
  }

  /** Time has really passed if a heat came or left in it. */
  private boolean isStepAhead(
      double time, double expected, Collection<MachineProgressTags> progress) {
    double margin = Math.max(longestStandstill(), slack());
    return runs
        && followed
        && !stuck
        && time > expected + margin
        && progress.stream()
            .flatMapToDouble(tags -> DoubleStream.of(tags.since(), tags.left()))
            .noneMatch(
                stamp -> stamp + offset > expected + margin && stamp + offset < time - margin);
  }

  private boolean standsAsStep(double shown) {
    if (Math.abs(shown - doubted) <= longestStandstill()) {
      doubtedMoves |= shown > doubted;
    } else {
      step.reset();
      doubtedMoves = false;
    }
    doubted = shown;
    return step.hasLasted(STEP_STANDS) && shown >= RESTARTED_MINUTES && (doubtedMoves || !runs);
  }

  private void takeStep(double minutes, double ledgerTime) {
    offset -= minutes;
    lastStep = minutes;
    now = ledgerTime;
    stuck = false;
    interrupt();
    keep();
  }

  private Optional<Message> follow(double time) {
    if (time != now) {
      boolean wasStuck = stuck;
      boolean ran = runs;
      measurePace(time);
      now = time;
      stuck = false;
      followed = changedNanos != null;
      changedNanos = clocks.nanos();
      if (wasStuck || ran != runs) {
        keep();
      }
    } else if (changedNanos == null) {
      changedNanos = clocks.nanos();
    } else if (runs && !stuck && minutesSince(changedNanos) > longestStandstill()) {
      stuck = true;
      keep();
    }
    return stuck ? Optional.of(Message.of("caster.clockStands")) : Optional.empty();
  }

  private void measurePace(double time) {
    double gap = minutesSince(changedNanos);
    boolean jumped = Math.abs(time - now - gap) > longestStandstill();
    if (stuck && followed && jumped) {
      runs = false;
    }
    double ours = minutesSince(paceNanos);
    if (followed && !stuck && !jumped) {
      if (++paceChanges < PACE_CHANGES || ours < Math.max(PACE_MINUTES, lag() / 3)) {
        return;
      }
      runs = Math.abs(time - paceFrom - ours) <= ours / 4;
      interval = ours / paceChanges;
    }
    paceNanos = clocks.nanos();
    paceFrom = time;
    paceChanges = 0;
  }

  /** The minutes for which a running clock may stand. */
  private double longestStandstill() {
    return Math.max(Math.max(LEAST_SLACK_MINUTES, lag()), 3 * interval);
  }

  private double minutesSince(@Nullable Long nanos) {
    return nanos == null ? 0 : (clocks.nanos() - nanos) / 60e9 * scale;
  }

  /** What it shows next does not follow on. */
  void interrupt() {
    changedNanos = null;
    followed = false;
  }

  /** Stores the time, which a restart then holds the clock to. */
  void keep() {
    note.set(new Saved(offset, lastStep, Double.isFinite(now) ? (Double) now : null, runs, stuck));
  }

  void keepNowAndThen() {
    if (now - note.get().map(Saved::latest).orElse(Double.NEGATIVE_INFINITY)
        >= KEEP_EVERY_MINUTES) {
      keep();
    }
  }

  void rewrite() {
    note.rewrite();
  }

  /** For another clock tag: nothing is known of it, but that it should have reached this time. */
  void startAgain(double ledgerOffset, double latest) {
    offset = ledgerOffset;
    lastStep = 0;
    runs = false;
    stuck = false;
    now = latest;
    interrupt();
    keep();
  }
}
