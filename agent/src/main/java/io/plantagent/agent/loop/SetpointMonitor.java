package io.plantagent.agent.loop;

import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.safety.SetpointOwnership;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.util.Optional;

/**
 * Notices that someone else has moved a setpoint: the loop leaves auto (rule 9), and advice
 * expires.
 */
final class SetpointMonitor {
  private final ProcessImage image;
  private final SetpointOwnership ownership;
  private final LoopModeSwitch modes;
  private final LoopSolver solver;
  private final AdviceManager advice;
  private final TriggerQueue triggers;
  private final HoldRecorder holds;

  SetpointMonitor(
      ProcessImage image,
      SetpointOwnership ownership,
      LoopModeSwitch modes,
      LoopSolver solver,
      AdviceManager advice,
      TriggerQueue triggers,
      HoldRecorder holds) {
    this.image = image;
    this.ownership = ownership;
    this.modes = modes;
    this.solver = solver;
    this.advice = advice;
    this.triggers = triggers;
    this.holds = holds;
  }

  /** Between decisions. It reads the server only if the notifications give it cause. */
  void watch(TagSnapshot seen) {
    if (!ownership.needsFreshRead(seen, modes.mode() == Mode.AUTO)) {
      return;
    }
    TagSnapshot fresh = image.readFresh();
    DecisionRequest request =
        new DecisionRequest(Cause.SETPOINT_OVERRIDDEN, Message.of("cause.setpointOverridden"));
    yieldsToOperator(
        fresh, Decision.of(solver.occasion(request, modes.mode(), fresh), Outcome.HELD, "", null));
    if (advice.open().filter(open -> !open.step().startsFrom(fresh)).isPresent()) {
      Message moved = Message.of("cause.setpointMoved");
      advice.withdraw(moved);
      triggers.requestCatchUp(Cause.SETPOINT_MOVED, moved);
    }
  }

  /**
   * If a fresh read shows an operator's move, drops the loop and records {@code decision} as held.
   */
  boolean yieldsToOperator(TagSnapshot fresh, Decision decision) {
    Optional<Message> override = ownership.see(fresh, modes.mode() == Mode.AUTO);
    override.ifPresent(
        what -> {
          modes.drop(what.asSentence());
          holds.record(decision, HoldReason.of(Message.of("hold.operatorWins", what)));
        });
    return override.isPresent();
  }
}
