package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.text.Message;
import java.util.Optional;

/** Carries out what a person, or the accept tag, says of the open advice. */
final class AdviceAcceptor {
  private final AdviceManager advice;
  private final StepExecutor executor;
  private final ProcessImage image;
  private final TriggerQueue triggers;
  private final DecisionRecorder recorder;
  private final Clocks clocks;

  AdviceAcceptor(
      AdviceManager advice,
      StepExecutor executor,
      ProcessImage image,
      TriggerQueue triggers,
      DecisionRecorder recorder,
      Clocks clocks) {
    this.advice = advice;
    this.executor = executor;
    this.image = image;
    this.triggers = triggers;
    this.recorder = recorder;
    this.clocks = clocks;
  }

  /** Says whether the accept tag has accepted the open advice. */
  boolean followAcceptTag() {
    advice.expireIfStale();
    AcceptTagReader.State state = advice.acceptTag();
    if (state == AcceptTagReader.State.ACCEPTED) {
      write(advice.take().orElseThrow(), Signers.ACCEPT_TAG.toString());
    } else if (state == AcceptTagReader.State.STALE) {
      advice.withdraw(Message.of("advice.numberTaken"));
      triggers.requestCatchUp(Cause.ADVICE_RENUMBERED, Message.of("cause.adviceRenumbered"));
    }
    return state == AcceptTagReader.State.ACCEPTED;
  }

  /** Writes the open advice if it is {@code id}, and returns what became of it. */
  Optional<Decision> accept(long id, String who) {
    return advice.take(id).map(taken -> write(taken, who));
  }

  /** Closes the open advice if it is {@code id}. */
  Optional<Decision> reject(long id, String who, String why) {
    advice.expireIfOld();
    return advice
        .take(id)
        .map(
            taken -> {
              Message rejection =
                  why.isBlank()
                      ? Message.of("advice.rejected", Signers.nameOf(who))
                      : Message.of("advice.rejectedFor", Signers.nameOf(who), why);
              Decision rejected =
                  taken
                      .decision()
                      .handledBy(new Signature(who, clocks.now()))
                      .withOutcome(Outcome.REJECTED, rejection.then(taken.decision().message()));
              recorder.report(rejected);
              return rejected;
            });
  }

  private Decision write(AdviceManager.Advice taken, String who) {
    Message accepted = Message.of("advice.accepted", Signers.nameOf(who));
    Decision decision =
        taken
            .decision()
            .handledBy(new Signature(who, clocks.now()))
            .withOutcome(Outcome.WRITTEN, accepted.then(taken.ifAccepted()));
    try {
      return executor.write(
          decision, taken.step(), StepRateLimiter.Limit.NONE, () -> outOfDate(taken));
    } catch (JournalException e) {
      recorder.report(
          decision.withOutcome(Outcome.HELD, accepted.then(Message.of("advice.journalWasDown"))));
      throw e;
    }
  }

  private Optional<HoldReason> outOfDate(AdviceManager.Advice taken) {
    return triggers
        .drift(image.snapshot().inputs())
        .or(() -> Optional.of(Message.of("advice.lifeEnded")).filter(any -> advice.isOld(taken)))
        .map(why -> new HoldReason("drift", Message.of("advice.outOfDate", why), false));
  }
}
