package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.loop.input.ManualInput;
import io.plantagent.config.plant.ServerSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps a loop's entries across restarts, with ages that no step of the wall clock changes. */
final class ManualEntryStore {
  private static final Duration SMALLEST_CLOCK_STEP = Duration.ofSeconds(1);
  private static final long OLDEST_MILLIS = Duration.ofDays(20_000).toMillis();

  /**
   * After a crash with the clock set back, an age is short by at most one such part of its limit.
   */
  private static final int SAVES_IN_MAX_AGE = 10;

  /** A machine that starts with an old time has usually been given the right one by then. */
  private static final Duration CLOCK_SET_WITHIN = Duration.ofMinutes(10);

  /** The times are milliseconds since 1970, and the age is that at {@code savedAt}. */
  record SavedEntry(
      long id,
      double value,
      long sampledAt,
      long ageMillis,
      String who,
      long enteredAt,
      boolean withdrawn) {}

  /**
   * By input.
   *
   * @param endpoint of the plant that they are from; null if an earlier build saved them
   */
  record Saved(long savedAt, Map<String, List<SavedEntry>> inputs, @Nullable String endpoint) {}

  /**
   * The time away as it was counted at the start, by a wall clock that may have been behind.
   *
   * @param stoppedMillis the wall time of the last save before it
   * @param wasBehind whether the clock showed an earlier time than that
   */
  private record TimeAway(long stoppedMillis, long startNanos, long millis, boolean wasBehind) {}

  private final PersistentValue<Saved> saved;
  private final String endpoint;
  private final Clocks clocks;
  private @Nullable TimeAway timeAway;
  private Map<String, List<ManualEntry>> entries = Map.of();
  private long savedAtMillis;
  private long savedNanos;

  ManualEntryStore(LoopMemory memory, String endpoint, Clocks clocks) {
    this.endpoint = endpoint;
    this.saved = new PersistentValue<>(memory, "loop.entries", Saved.class);
    this.clocks = clocks;
  }

  Map<String, List<ManualEntry>> entries() {
    return entries;
  }

  /**
   * The time away counts, unless the clock has been set back. Entries from another plant are
   * dropped.
   */
  void restore(Predicate<String> keepsInput) {
    Saved last = saved.get().orElse(null);
    if (last == null) {
      return;
    }
    if (last.endpoint != null && !ServerSettings.isSamePlant(last.endpoint, endpoint)) {
      saved.set(null);
      return;
    }
    long nanos = clocks.nanos();
    long byClock = clocks.now().toEpochMilli() - last.savedAt;
    long away = Math.max(0, byClock);
    timeAway = new TimeAway(last.savedAt, nanos, away, byClock < -SMALLEST_CLOCK_STEP.toMillis());
    Map<String, List<ManualEntry>> restored = new TreeMap<>();
    last.inputs.forEach(
        (input, list) ->
            restored.put(
                input,
                list.stream()
                    .map(
                        entry ->
                            new ManualEntry(
                                entry.id,
                                entry.value,
                                Instant.ofEpochMilli(entry.sampledAt),
                                nanos - Math.min(OLDEST_MILLIS, entry.ageMillis + away) * 1_000_000,
                                entry.who,
                                Instant.ofEpochMilli(entry.enteredAt),
                                entry.withdrawn))
                    .toList()));
    restored.keySet().removeIf(keepsInput.negate());
    entries = restored;
    savedAtMillis = last.savedAt;
    savedNanos = nanos - Math.min(OLDEST_MILLIS, away) * 1_000_000;
    if (restored.size() != last.inputs.size() || !endpoint.equals(last.endpoint)) {
      save(entries, saved::set);
    }
  }

  /** Has {@code store} keep the note in one transaction with the event. */
  void put(String input, List<ManualEntry> next, Consumer<Map<String, String>> store) {
    Map<String, List<ManualEntry>> all = new TreeMap<>(entries);
    all.put(input, next);
    save(all, note -> saved.setThrough(note, store));
  }

  /**
   * Saves the ages again when the wall clock has stepped, and now and then while one nears its
   * limit. Says whether the entries have changed.
   */
  boolean keepAges(Collection<ManualInput> inputs, boolean stopping) {
    if (entries.isEmpty()) {
      return false;
    }
    long nanos = clocks.nanos();
    long millis = clocks.now().toEpochMilli();
    Duration since = Duration.ofNanos(nanos - savedNanos);
    Duration step = since.minusMillis(millis - savedAtMillis).abs();
    if (recountTimeAway(nanos, millis)) {
      return true;
    }
    if (stopping
        || step.compareTo(SMALLEST_CLOCK_STEP) > 0
        || inputs.stream().anyMatch(input -> isWorthSaving(input, since))) {
      save(entries, saved::set);
    }
    return false;
  }

  /**
   * A clock that was behind at the start, and is then set right, shows that the stop was longer.
   */
  private boolean recountTimeAway(long nanos, long millis) {
    TimeAway counted = timeAway;
    if (counted == null
        || (!counted.wasBehind && nanos - counted.startNanos > CLOCK_SET_WITHIN.toNanos())) {
      return false;
    }
    long away =
        Math.min(
            OLDEST_MILLIS,
            millis - (nanos - counted.startNanos) / 1_000_000 - counted.stoppedMillis);
    long missed = away - counted.millis;
    if (missed <= SMALLEST_CLOCK_STEP.toMillis()) {
      return false;
    }
    Map<String, List<ManualEntry>> aged = new TreeMap<>(entries);
    aged.replaceAll(
        (input, list) ->
            list.stream()
                .map(
                    entry ->
                        entry.sampledNanos() - counted.startNanos > 0
                            ? entry
                            : entry.olderBy(Duration.ofMillis(missed)))
                .toList());
    save(aged, saved::set);
    timeAway = new TimeAway(counted.stoppedMillis, counted.startNanos, away, false);
    return true;
  }

  /** For a journal that was repaired under a running loop. */
  void rewrite() {
    saved.rewrite();
  }

  private static boolean isWorthSaving(ManualInput input, Duration sinceSaved) {
    Duration limit = input.maxAge().orElse(null);
    Duration age = limit == null ? null : input.age().orElse(null);
    return limit != null
        && age != null
        && age.minus(sinceSaved).compareTo(limit) < 0
        && (age.compareTo(limit) >= 0
            || sinceSaved.toNanos() >= limit.toNanos() / SAVES_IN_MAX_AGE);
  }

  private void save(Map<String, List<ManualEntry>> all, Consumer<Saved> store) {
    long nanos = clocks.nanos();
    long millis = clocks.now().toEpochMilli();
    Map<String, List<SavedEntry>> inputs = new TreeMap<>();
    all.forEach(
        (input, list) ->
            inputs.put(
                input,
                list.stream()
                    .map(
                        entry ->
                            new SavedEntry(
                                entry.id(),
                                entry.value(),
                                entry.sampledAt().toEpochMilli(),
                                -Math.floorDiv(entry.sampledNanos() - nanos, 1_000_000),
                                entry.who(),
                                entry.enteredAt().toEpochMilli(),
                                entry.withdrawn()))
                    .toList()));
    store.accept(new Saved(millis, inputs, endpoint));
    entries = all;
    savedAtMillis = millis;
    savedNanos = nanos;
  }
}
