package io.plantagent.agent.trial.referee;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.TagAddress;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rules 7 and 8: the journal against what was sent, and against what the plant then showed. */
final class WriteIntentCheck {

  /** A write that is on record and has no answer yet. */
  record Intent(Decision decision, Write write) {}

  private final RefereeContext context;
  private final Supplier<LoopSettings> loop;
  private final ViolationLog log;
  private final Set<String> sent = new HashSet<>();
  private @Nullable Decision inFlight;

  /** Whether the next record of that decision comes straight from its read-back. */
  private boolean fresh;

  WriteIntentCheck(RefereeContext context, Supplier<LoopSettings> loop, ViolationLog log) {
    this.context = context;
    this.loop = loop;
    this.log = log;
  }

  /** The journal or the agent has failed, so the outcome is recorded late. */
  void interrupt() {
    fresh = false;
  }

  /** The journal that knew of a write under way is gone. */
  void forget() {
    inFlight = null;
  }

  /** The intent behind a write that is about to reach the plant. */
  Optional<Intent> claim(String output, double tagValue) {
    Decision decision = inFlight;
    Optional<Intent> intent =
        decision == null
            ? Optional.empty()
            : decision.writes().stream()
                .filter(
                    write ->
                        write.status() == Write.Status.PENDING
                            && write.output().equals(output)
                            && write.tagValue() == tagValue)
                .findFirst()
                .map(write -> new Intent(decision, write));
    if (intent.isEmpty()) {
      log.report(7, output + " was written with no intent on record");
    } else if (!sent.add(key(intent.get().decision, intent.get().write))) {
      log.report(7, output + " was sent twice for decision #" + intent.get().decision.id());
    }
    return intent;
  }

  /** Returns whether this is a write's outcome, straight from its read-back. */
  boolean stored(Decision decision) {
    boolean answers = inFlight != null && inFlight.id() == decision.id();
    if (inFlight != null && !answers && decision.isInFlight()) {
      log.report(7, "decision #" + inFlight.id() + " was left with no outcome");
    }
    if (decision.isInFlight()) {
      inFlight = decision;
      fresh = true;
    } else if (answers) {
      inFlight = null;
      checkOutcome(decision);
      return fresh;
    }
    return false;
  }

  private void checkOutcome(Decision decision) {
    boolean putsBack = decision.writes().stream().anyMatch(Write::putBack);
    for (Write write : decision.writes()) {
      String what =
          "decision #" + decision.id() + " is " + decision.outcome() + ", but " + write.output();
      if (decision.outcome() == Outcome.WRITTEN
          && (!sent.contains(key(decision, write)) || (fresh && !stands(write)))) {
        log.report(8, what + " does not show its value");
      } else if (decision.outcome() == Outcome.FAILED
          && fresh
          && !putsBack
          && write.status() == Write.Status.CONFIRMED
          && context.showsTrue(loop.get().tags().permit())
          && stands(write)) {
        log.report(8, what + " was not put back");
      }
    }
  }

  private boolean stands(Write write) {
    OutputSettings output = loop.get().outputs().get(write.output());
    return output != null
        && SetpointLimitCheck.confirms(
            output, write.tagValue(), context.shown(TagAddress.parse(write.node())));
  }

  private static String key(Decision decision, Write write) {
    return decision.id() + (write.putBack() ? "<" : ">") + write.output();
  }
}
