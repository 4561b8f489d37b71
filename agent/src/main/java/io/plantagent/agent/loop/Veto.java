package io.plantagent.agent.loop;

import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.record.Journal;
import io.plantagent.config.plant.Mode;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** The loop's last word before a write. */
final class Veto implements Supplier<Optional<Hold>> {
  private final LoopParts parts;
  private final Journal journal;
  private final AtomicInteger restraints = new AtomicInteger();

  Veto(LoopParts parts, Journal journal) {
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
        && (parts.beacon.isListening() || parts.custody.doubts().isSettling());
  }

  Optional<Hold> heartbeatHold() {
    return parts.modes.mode() == Mode.SHADOW
        ? Optional.empty()
        : parts.beacon.fault().map(Hold::of);
  }

  /** A reading that is Good, and that the loop's kind knows to be false. */
  Optional<Hold> falseReading() {
    return parts.solver.tracker().fault().map(Hold::forFalseReading);
  }

  @Override
  public Optional<Hold> get() {
    if (isRestrained()) {
      return Optional.of(
          new Hold("restrained", "the mode was being lowered, or the loop stopped", false));
    }
    return journal
        .trouble()
        .map(Veto::journalHold)
        .or(this::falseReading)
        .or(this::heartbeatHold)
        .or(
            () ->
                mustWait()
                    ? Optional.of(
                        new Hold(
                            "waiting",
                            "someone else may be writing, or an earlier write may yet land",
                            false))
                    : Optional.empty());
  }

  static Hold journalHold(String trouble) {
    return new Hold("journal", "the journal is down: " + trouble, true);
  }
}
