package io.plantagent.agent.loop;

import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.record.Journal;
import io.plantagent.config.plant.Mode;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** The loop's last word before a write. */
final class WriteInterlock implements Supplier<Optional<HoldReason>> {
  private final LoopParts parts;
  private final Journal journal;
  private final AtomicInteger restraints = new AtomicInteger();

  WriteInterlock(LoopParts parts, Journal journal) {
    this.parts = parts;
    this.journal = journal;
  }

  /** From any thread. The bar stands until the result is run. */
  Runnable restrain() {
    restraints.incrementAndGet();
    return restraints::decrementAndGet;
  }

  boolean isRestrained() {
    return restraints.get() > 0;
  }

  boolean mustWait() {
    return parts.modes.mode() != Mode.SHADOW
        && (parts.publisher.isListening() || parts.ownership.unconfirmedWrites().isSettling());
  }

  Optional<HoldReason> heartbeatHold() {
    return parts.modes.mode() == Mode.SHADOW
        ? Optional.empty()
        : parts.publisher.fault().map(HoldReason::of);
  }

  /** A reading that is Good, and that the loop's kind knows to be false. */
  Optional<HoldReason> falseReading() {
    return parts.solver.tracker().fault().map(HoldReason::forFalseReading);
  }

  @Override
  public Optional<HoldReason> get() {
    if (isRestrained()) {
      return Optional.of(
          new HoldReason("restrained", "the mode was being lowered, or the loop stopped", false));
    }
    return journal
        .trouble()
        .map(WriteInterlock::journalHold)
        .or(this::falseReading)
        .or(this::heartbeatHold)
        .or(
            () ->
                mustWait()
                    ? Optional.of(
                        new HoldReason(
                            "waiting",
                            "someone else may be writing, or an earlier write may yet land",
                            false))
                    : Optional.empty());
  }

  static HoldReason journalHold(String trouble) {
    return new HoldReason("journal", "the journal is down: " + trouble, true);
  }
}
