package io.plantagent.agent.kind;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * One value that a person has entered for a manual input. A correction withdraws an entry and adds
 * another.
 *
 * @param id higher for each later entry of the loop
 * @param sampledAt the wall time that was given, by which people name the entry
 * @param sampledNanos the same moment on the monotonic clock, from which ages are counted
 */
public record ManualEntry(
    long id,
    double value,
    Instant sampledAt,
    long sampledNanos,
    String who,
    Instant enteredAt,
    boolean withdrawn) {

  /** Those that are not withdrawn, with the latest sample first. */
  public static List<ManualEntry> standing(List<ManualEntry> entries) {
    return entries.stream()
        .filter(entry -> !entry.withdrawn)
        .sorted(ManualEntry::latestFirst)
        .toList();
  }

  /** The one that gives the input its value. */
  public static Optional<ManualEntry> inForce(List<ManualEntry> entries) {
    return entries.stream().filter(entry -> !entry.withdrawn).min(ManualEntry::latestFirst);
  }

  /** The wall time since the sampling. */
  public Duration age(Clocks clocks) {
    return Duration.ofNanos(clocks.nanos() - sampledNanos);
  }

  public ManualEntry olderBy(Duration time) {
    return new ManualEntry(
        id, value, sampledAt, sampledNanos - time.toNanos(), who, enteredAt, withdrawn);
  }

  public ManualEntry asWithdrawn() {
    return new ManualEntry(id, value, sampledAt, sampledNanos, who, enteredAt, true);
  }

  private static int latestFirst(ManualEntry one, ManualEntry other) {
    int order = Long.signum(other.sampledNanos - one.sampledNanos);
    return order != 0 ? order : Long.compare(other.id, one.id);
  }
}
