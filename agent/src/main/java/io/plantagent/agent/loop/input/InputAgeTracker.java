package io.plantagent.agent.loop.input;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.connectors.TagReading;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How long one input's value, and its sample, have stood. Its channel's lock guards it. */
final class InputAgeTracker {
  /** A younger age is not worth a write to disk, unless it is a quarter of its limit. */
  private static final Duration WORTH_KEEPING = Duration.ofSeconds(30);

  private static final long OLDEST_MILLIS = Duration.ofDays(40_000).toMillis();

  private final Clocks clocks;
  private final @Nullable Duration frozenAfter;
  private final @Nullable Duration maxAge;
  private @Nullable TagReading lastGood;
  private long changedNanos;
  private long sampledNanos;

  /** What the journal has. Before the first good reading, it is an earlier run's. */
  private @Nullable SavedInputAge kept;

  InputAgeTracker(InputSettings.Live settings, TimeScale scale, Clocks clocks) {
    this.clocks = clocks;
    this.frozenAfter = settings.frozenAfter() == null ? null : scale.toWall(settings.frozenAfter());
    this.maxAge = settings.maxAge() == null ? null : scale.toWall(settings.maxAge());
  }

  /** The time since the last new sample of good quality. */
  Optional<Duration> age() {
    return Optional.ofNullable(lastGood)
        .map(any -> Duration.ofNanos(clocks.nanos() - sampledNanos));
  }

  /** A reconnection repeats the old sample, and must not make it young again. */
  void take(TagReading good, long now) {
    boolean first = lastGood == null;
    changedNanos = isNewValue(good) ? now : changedNanos;
    sampledNanos = isNewSample(good) ? now : sampledNanos;
    lastGood = good;
    if (first && kept != null) {
      restore(kept);
    }
  }

  /** A standby's older sample replaces the last one, and is no younger than it. */
  void takeAsOld(TagReading good) {
    if (lastGood != null) {
      lastGood = good;
    }
  }

  boolean isFrozen(TagReading reading) {
    return frozenAfter != null && !isNewValue(reading) && clocks.passed(changedNanos, frozenAfter);
  }

  boolean isTooOld(TagReading reading) {
    return maxAge != null && clocks.passed(sampledNanos, maxAge) && !isNewValue(reading);
  }

  /** Goes on from the same tag before an edit. */
  void takeOverFrom(InputAgeTracker old) {
    if (lastGood == null) {
      lastGood = old.lastGood;
    }
    if (lastGood != null && !old.isNewValue(lastGood)) {
      changedNanos = old.changedNanos;
    }
    if (lastGood != null && !old.isNewSample(lastGood)) {
      sampledNanos = old.sampledNanos;
    }
  }

  /** Goes on from an earlier run. The time away counts, unless the clock has been set back. */
  void restore(SavedInputAge saved) {
    kept = saved;
    if (lastGood == null || !saved.value().equals(String.valueOf(lastGood.value()))) {
      return;
    }
    long away = Math.max(0, clocks.now().toEpochMilli() - saved.savedAtMillis());
    changedNanos = older(changedNanos, saved.unchangedMillis() + away);
    if (String.valueOf(lastGood.sourceTime()).equals(saved.sourceTime())) {
      sampledNanos = older(sampledNanos, saved.unsampledMillis() + away);
    }
  }

  /** What to keep, which stays the same for as long as it is still true. */
  Optional<SavedInputAge> toKeep(boolean howeverYoung) {
    if (frozenAfter == null && maxAge == null) {
      return Optional.empty();
    }
    if (lastGood == null) {
      return Optional.ofNullable(kept);
    }
    boolean unsampled = isWorthKeeping(sampledNanos, maxAge, howeverYoung);
    if (!unsampled && !isWorthKeeping(changedNanos, frozenAfter, howeverYoung)) {
      kept = null;
      return Optional.empty();
    }
    long now = clocks.nanos();
    SavedInputAge next =
        new SavedInputAge(
            String.valueOf(lastGood.value()),
            unsampled ? String.valueOf(lastGood.sourceTime()) : null,
            clocks.now().toEpochMilli(),
            (now - changedNanos) / 1_000_000,
            (now - sampledNanos) / 1_000_000,
            isFrozen(lastGood) || isTooOld(lastGood));
    if (howeverYoung || kept == null || !saysTheSame(kept, next)) {
      kept = next;
    }
    return Optional.of(kept);
  }

  /** Their starts differ once the value has moved and come back, or the wall clock has stepped. */
  private static boolean saysTheSame(SavedInputAge old, SavedInputAge next) {
    long grown = next.unchangedMillis() - old.unchangedMillis();
    return old.value().equals(next.value())
        && Objects.equals(old.sourceTime(), next.sourceTime())
        && old.faulted() == next.faulted()
        && Math.abs(next.savedAtMillis() - old.savedAtMillis() - grown) < 1000;
  }

  private boolean isWorthKeeping(long sinceNanos, @Nullable Duration limit, boolean howeverYoung) {
    return limit != null
        && (howeverYoung
            || clocks.passed(sinceNanos, WORTH_KEEPING)
            || clocks.passed(sinceNanos, limit.dividedBy(4)));
  }

  private long older(long sinceNanos, long ageMillis) {
    long now = clocks.nanos();
    return now - Math.max(now - sinceNanos, Math.min(ageMillis, OLDEST_MILLIS) * 1_000_000);
  }

  private boolean isNewValue(TagReading reading) {
    return lastGood == null || !Objects.equals(lastGood.value(), reading.value());
  }

  private boolean isNewSample(TagReading reading) {
    return lastGood == null
        || isNewValue(reading)
        || !Objects.equals(lastGood.sourceTime(), reading.sourceTime());
  }
}
