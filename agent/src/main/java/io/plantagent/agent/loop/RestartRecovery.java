package io.plantagent.agent.loop;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.loop.safety.UnconfirmedWrites;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tidies what the last run left open. Nothing is ever sent again (rule 7). */
final class RestartRecovery {
  private final String loop;
  private final Journal journal;
  private final DecisionRecorder recorder;
  private final LoopModeSwitch modes;
  private final TriggerQueue triggers;
  private final LearnedStateInvalidator learned;
  private final SafetyCheckpoint checkpoint;
  private final UnconfirmedWrites unconfirmedWrites;

  RestartRecovery(
      String loop,
      Journal journal,
      DecisionRecorder recorder,
      LoopModeSwitch modes,
      TriggerQueue triggers,
      LearnedStateInvalidator learned,
      SafetyCheckpoint checkpoint,
      UnconfirmedWrites unconfirmedWrites) {
    this.loop = loop;
    this.journal = journal;
    this.recorder = recorder;
    this.modes = modes;
    this.triggers = triggers;
    this.learned = learned;
    this.checkpoint = checkpoint;
    this.unconfirmedWrites = unconfirmedWrites;
  }

  void run() {
    List<Decision> open = new ArrayList<>(journal.open(loop));
    checkpoint.formerName().ifPresent(name -> open.addAll(0, journal.open(name)));
    Optional<ModeChange> last = journal.latestModeChange(loop);
    if (last.isEmpty()) {
      triggers.startsAfresh();
    }
    if (learned.awaiting(ForgetReason.RECORDS_LOST).isPresent()) {
      checkpoint.discard();
      learned.forget(ForgetReason.RECORDS_LOST);
    }
    learned.checkSources();
    checkpoint.restore(
        journal.latest(new Journal.Search(loop, null, null, null), Long.MAX_VALUE, 1).stream()
            .findFirst());
    modes.restore(last);
    learned.awaiting(ForgetReason.DISCARDED).ifPresent(learned::discard);
    for (Decision decision : open) {
      if (decision.outcome() == Outcome.ADVISED) {
        recorder.report(AdviceManager.expired(decision, Message.of("advice.agentRestarted")));
      } else if (decision.isInFlight()) {
        Decision unknown = cutShort(decision);
        recorder.report(unknown);
        unconfirmedWrites.watch(unknown);
      } else {
        unconfirmedWrites.inherit(decision);
      }
    }
  }

  private static Decision cutShort(Decision decision) {
    List<Write> writes =
        decision.writes().stream()
            .map(
                write ->
                    write.status() == Write.Status.PENDING
                        ? write.with(Write.Status.UNKNOWN, Message.of("write.agentStopped"))
                        : write)
            .toList();
    Message reason = Message.of("write.cutShort");
    return decision
        .withWrites(writes)
        .withOutcome(
            decision.outcome(),
            decision.outcome() == Outcome.FAILED ? decision.message().then(reason) : reason);
  }
}
