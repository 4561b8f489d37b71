package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.safety.StepPlan;
import io.plantagent.agent.loop.safety.WriteGuard;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.text.Message;
import java.util.Optional;
import java.util.function.Supplier;

/** Has the write guard write a step, and tells the rest of the loop what became of it. */
final class StepExecutor {
  private final WriteGuard guard;
  private final LoopTracker tracker;
  private final StepRateLimiter stepLimiter;
  private final SafetyCheckpoint checkpoint;
  private final HoldRecorder holds;
  private final ReportDispatcher reports;

  StepExecutor(
      WriteGuard guard,
      LoopTracker tracker,
      StepRateLimiter stepLimiter,
      SafetyCheckpoint checkpoint,
      HoldRecorder holds,
      ReportDispatcher reports) {
    this.guard = guard;
    this.tracker = tracker;
    this.stepLimiter = stepLimiter;
    this.checkpoint = checkpoint;
    this.holds = holds;
    this.reports = reports;
  }

  /** Why a step in auto must wait, as a sentence. A plan never waits. */
  Optional<Message> tooSoon(StepPlan.Step step, StepRateLimiter.Limit limit) {
    return step.targets().isEmpty() ? Optional.empty() : stepLimiter.objection(limit);
  }

  /**
   * Returns the decision as it ended, or in flight if a slow setpoint is on its way. {@code
   * outOfDate} is as for {@link WriteGuard#write}.
   */
  Decision write(
      Decision decision,
      StepPlan.Step step,
      StepRateLimiter.Limit limit,
      Supplier<Optional<HoldReason>> outOfDate) {
    if (limit == StepRateLimiter.Limit.ONCE_A_PERIOD && !step.targets().isEmpty()) {
      checkpoint.beforeExtraStep();
    }
    tracker.beforeWrite(requireNonNull(decision.result()));
    WriteGuard.Result result = guard.write(decision, step, outOfDate);
    if (result.hold() == null && !result.decision().writes().isEmpty()) {
      stepLimiter.stepped(limit);
    }
    return announce(result);
  }

  /** Goes on with a write that is on its way, if there is one. */
  void follow() {
    guard.follow().ifPresent(this::announce);
  }

  /** Ends the wait for such a write, ahead of a stop. */
  void stopWaiting() {
    guard.stopWaiting().ifPresent(this::announce);
  }

  /** The same, for a person who lowers the mode. */
  void yieldToLowerMode() {
    guard.yieldToLowerMode().ifPresent(this::announce);
  }

  private Decision announce(WriteGuard.Result result) {
    Decision ended = result.decision();
    if (result.hold() != null) {
      holds.writeHeld(result.hold());
    }
    if (ended.outcome() == Outcome.WRITTEN || ended.outcome() == Outcome.UNCHANGED) {
      tracker.adopt(requireNonNull(ended.result()));
      reports.inForce(ended);
    }
    return ended;
  }
}
