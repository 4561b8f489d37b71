package io.plantagent.agent.loop;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import java.util.List;
import java.util.Optional;

/** Tidies what the last run left open. Nothing is ever sent again (rule 7). */
final class RestartRecovery {
  private RestartRecovery() {}

  static void run(String loop, Journal journal, LoopParts parts) {
    List<Decision> open = journal.open(loop);
    Optional<ModeChange> last = journal.latestModeChange(loop);
    if (last.isEmpty()) {
      parts.triggers.startsAfresh();
    }
    if (parts.learned.awaiting(ForgetReason.RECORDS_LOST).isPresent()) {
      parts.checkpoint.discard();
      parts.learned.forget(ForgetReason.RECORDS_LOST);
    }
    parts.learned.checkSources();
    parts.checkpoint.restore(
        journal.latest(new Journal.Search(loop, null, null, null), Long.MAX_VALUE, 1).stream()
            .findFirst());
    parts.modes.restore(last);
    parts.learned.awaiting(ForgetReason.DISCARDED).ifPresent(who -> discard(who, parts));
    for (Decision decision : open) {
      if (decision.outcome() == Outcome.ADVISED) {
        parts.recorder.report(AdviceManager.expired(decision, "the agent restarted"));
      } else if (decision.isInFlight()) {
        Decision unknown = cutShort(decision);
        parts.recorder.report(unknown);
        parts.ownership.unconfirmedWrites().watch(unknown);
      } else {
        parts.ownership.unconfirmedWrites().inherit(decision);
      }
    }
  }

  /** A loop that knows less than before must show a person its advice first. */
  static void discard(String who, LoopParts parts) {
    parts.modes.leaveAuto(who + " discarded what the loop had learned.", who);
    parts.learned.forget(ForgetReason.DISCARDED);
  }

  private static Decision cutShort(Decision decision) {
    List<Write> writes =
        decision.writes().stream()
            .map(
                write ->
                    write.status() == Write.Status.PENDING
                        ? write.with(
                            Write.Status.UNKNOWN, "the agent stopped before it had an answer")
                        : write)
            .toList();
    String reason = "The agent stopped during the write, which is never sent again.";
    return decision
        .withWrites(writes)
        .withOutcome(
            decision.outcome(),
            decision.outcome() == Outcome.FAILED ? decision.reason() + " " + reason : reason);
  }
}
