package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.safety.SetpointOwnership;
import io.plantagent.agent.loop.safety.StepPlan;
import io.plantagent.agent.loop.safety.WriteGuard;
import io.plantagent.agent.loop.status.ReportWriter;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.plant.Mode;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one decision, and does with it what the mode allows. */
final class DecisionMaker {
  private static final Logger LOG = LoggerFactory.getLogger(DecisionMaker.class);

  private final ProcessImage image;
  private final LoopSolver solver;
  private final DecisionRecorder recorder;
  private final WriteGuard guard;
  private final SetpointOwnership ownership;
  private final LoopModeSwitch modes;
  private final TriggerQueue triggers;
  private final StepRateLimiter stepLimiter;
  private final SafetyCheckpoint checkpoint;
  private final AdviceManager adviceManager;
  private final ReportWriter reportWriter;
  private final Supplier<Optional<HoldReason>> veto;

  /** What held the last decision. */
  private @Nullable HoldReason hold;

  /** Whether that hold lies in the result, and so stands until another decision. */
  private boolean heldByResult;

  /** What about the last decision needs a person, a hold aside. */
  private @Nullable String concern;

  /** The latest plan put in force, until its orders are known to have arrived or failed. */
  private @Nullable Decision dispatched;

  /** {@code veto} gives the loop's reason not to write just now, if it has one. */
  DecisionMaker(LoopParts parts, Supplier<Optional<HoldReason>> veto) {
    this.image = parts.image;
    this.solver = parts.solver;
    this.recorder = parts.recorder;
    this.guard = parts.guard;
    this.ownership = parts.ownership;
    this.modes = parts.modes;
    this.triggers = parts.triggers;
    this.stepLimiter = parts.stepLimiter;
    this.checkpoint = parts.checkpoint;
    this.adviceManager = parts.adviceManager;
    this.reportWriter = parts.reportWriter;
    this.veto = veto;
  }

  Optional<HoldReason> lastHold() {
    return Optional.ofNullable(hold);
  }

  Optional<HoldReason> resultHold() {
    return lastHold().filter(any -> heldByResult);
  }

  Optional<String> concern() {
    return Optional.ofNullable(concern);
  }

  /** Records a decision that was held before it could solve. */
  void hold(DecisionRequest request, TagSnapshot seen, HoldReason why) {
    held(
        Decision.of(solver.occasion(request, modes.mode(), seen), Outcome.HELD, "", null),
        why,
        false);
  }

  void decide(DecisionRequest request, TagSnapshot seen, BooleanSupplier cancelled) {
    triggers.decided(seen.inputs());
    image.decidedOn(seen.inputs());
    try {
      solveAndAct(request, seen, cancelled);
    } catch (JournalException e) {
      throw e;
    } catch (RuntimeException e) {
      LOG.error("An internal error holds this decision", e);
      Occasion occasion = solver.occasion(request, modes.mode(), seen);
      held(
          Decision.of(occasion, Outcome.HELD, "", null),
          HoldReason.of("an internal error: " + e),
          true);
    }
  }

  private void solveAndAct(DecisionRequest request, TagSnapshot seen, BooleanSupplier cancelled) {
    LoopSolver.Solved solved =
        solver.solve(request.trigger(), seen.inputs(), ownership.standing(seen), cancelled);
    Occasion occasion = solver.occasion(request, modes.mode(), solved.question());
    Decision decision = Decision.of(occasion, Outcome.HELD, "", solved.answer());
    hold = null;
    concern = solved.answer().status().isAnswer() ? null : solved.answer().reason();
    if (solved.distrust().isPresent()) {
      held(decision, solved.distrust().get(), !cancelled.getAsBoolean());
      return;
    }
    TagSnapshot fresh = image.readFresh();
    if (yieldsToOperator(fresh, decision)) {
      return;
    }
    Optional<HoldReason> gone =
        veto.get()
            .or(() -> fresh.stopped() ? HoldReason.forWriting(fresh) : HoldReason.forInputs(fresh));
    if (gone.isPresent()) {
      held(decision, gone.get(), false);
      return;
    }
    Optional<HoldReason> barrier = barrier(fresh);
    if (barrier.isPresent()) {
      held(decision, barrier.get(), false);
    } else {
      act(
          request,
          decision,
          solved,
          fresh,
          seen.fallbacks().stream().map(fallback -> " " + fallback).collect(Collectors.joining()));
    }
    if (occasion.mode() != Mode.SHADOW
        && veto.get().isEmpty()
        && solver.tracker().reports().isEmpty()) {
      reportWriter.report(solved.answer().outputs());
    }
  }

  /** What stops a decision being acted on, though it can still be solved. */
  Optional<HoldReason> barrier(TagSnapshot seen) {
    return (modes.mode() == Mode.AUTO ? HoldReason.forPermit(seen) : Optional.<HoldReason>empty())
        .or(() -> HoldReason.forSetpoints(seen));
  }

  private void act(
      DecisionRequest request,
      Decision decision,
      LoopSolver.Solved solved,
      TagSnapshot fresh,
      String fallbacks) {
    Mode mode = decision.occasion().mode();
    StepPlan plan = solved.plan(fresh);
    if (plan instanceof StepPlan.Step step) {
      plan = ownership.withoutRoundedMoves(step);
    }
    Optional<String> tooSoon =
        mode == Mode.AUTO && plan instanceof StepPlan.Step step && !step.targets().isEmpty()
            ? stepLimiter.objection(request.limit())
            : Optional.empty();
    if (tooSoon.isPresent()) {
      triggers.postpone(request);
      recorder.commit(
          decision.withOutcome(
              Outcome.UNCHANGED,
              solved.describe(new StepPlan.Stay(tooSoon.get()), fresh) + fallbacks));
      return;
    }
    triggers.caughtUp();
    ownership.clearAlarm();
    if (plan instanceof StepPlan.Held held) {
      held(decision, held.hold(), true);
    } else if (plan instanceof StepPlan.Stay stay) {
      adviceManager.withdraw("the setpoints no longer need to move");
      String reason = solved.describe(stay, fresh) + fallbacks;
      recorder.commit(
          decision.withOutcome(mode == Mode.SHADOW ? Outcome.LOGGED : Outcome.UNCHANGED, reason));
      solver.tracker().adopt(solved.answer());
    } else if (plan instanceof StepPlan.Step step) {
      Decision proposal = decision.withMoves(step.moves());
      UnaryOperator<String> words = verb -> solved.describe(verb, step) + fallbacks;
      switch (mode) {
        case SHADOW -> {
          recorder.commit(proposal.withOutcome(Outcome.LOGGED, words.apply("Would move")));
          solver.tracker().adopt(solved.answer());
        }
        case ADVISORY -> advise(proposal, step, words, solved.expected(step));
        case AUTO ->
            write(
                proposal.withOutcome(Outcome.WRITTEN, words.apply("Moved")),
                step,
                request.limit(),
                veto);
      }
    }
  }

  private void advise(
      Decision proposal, StepPlan.Step step, UnaryOperator<String> words, String expected) {
    expireStaleAdvice();
    boolean scheduled = proposal.occasion().trigger() == Trigger.SCHEDULE;
    adviceManager
        .sameAs(step)
        .or(
            () ->
                adviceManager
                    .open()
                    .filter(
                        open ->
                            scheduled
                                && adviceManager.fault().isEmpty()
                                && !triggers.hasDrifted(open.decision())
                                && solver.tracker().keepsOpen(open.answer())))
        .ifPresentOrElse(
            open ->
                recorder.commit(
                    proposal.withOutcome(
                        Outcome.UNCHANGED, "Advice #" + open.decision().id() + " still stands.")),
            () ->
                adviceManager.offer(
                    proposal.withOutcome(Outcome.ADVISED, words.apply("Advised")),
                    step,
                    words.apply("Moved"),
                    expected));
  }

  void expireStaleAdvice() {
    adviceManager.expireIfOld();
    adviceManager
        .open()
        .flatMap(advice -> solver.tracker().outdates(advice.answer()))
        .ifPresent(
            why -> {
              adviceManager.withdraw(why);
              triggers.requestCatchUp(Trigger.DRIFT, why);
            });
  }

  /** Writes advice that has been taken off the desk. */
  Decision accept(AdviceManager.Advice advice, Signature by) {
    String accepted = "Accepted by " + by.who() + ". ";
    Decision decision =
        advice
            .decision()
            .handledBy(by)
            .withOutcome(Outcome.WRITTEN, accepted + advice.ifAccepted());
    Supplier<Optional<HoldReason>> stale =
        () ->
            triggers
                .drift(image.snapshot().inputs())
                .or(
                    () ->
                        Optional.of("its life has ended")
                            .filter(any -> adviceManager.isOld(advice)))
                .map(
                    drift -> new HoldReason("drift", "the advice is out of date: " + drift, false));
    try {
      return write(decision, advice.step(), StepRateLimiter.Limit.NONE, () -> veto.get().or(stale));
    } catch (JournalException e) {
      recorder.report(decision.withOutcome(Outcome.HELD, accepted + "Held: the journal was down."));
      throw e;
    }
  }

  private Decision write(
      Decision decision,
      StepPlan.Step step,
      StepRateLimiter.Limit limit,
      Supplier<Optional<HoldReason>> lastWord) {
    if (limit == StepRateLimiter.Limit.ONCE_A_PERIOD && !step.targets().isEmpty()) {
      checkpoint.beforeExtraStep();
    }
    solver.tracker().beforeWrite(requireNonNull(decision.result()));
    WriteGuard.Result result = guard.write(decision, step, lastWord);
    Decision ended = result.decision();
    if (result.hold() == null && !ended.writes().isEmpty()) {
      stepLimiter.stepped(limit);
    }
    if (result.hold() != null) {
      hold = result.hold();
      heldByResult = false;
      triggers.requestCatchUp(Trigger.DRIFT, "the last write was held");

    } else if (ended.outcome() == Outcome.WRITTEN || ended.outcome() == Outcome.UNCHANGED) {
      solver.tracker().adopt(requireNonNull(ended.result()));
      dispatched = step.targets().isEmpty() ? ended : null;
    }
    return ended;
  }

  /** Sends the orders of the plan in force. A plan whose orders do not arrive was not written. */
  void dispatch() {
    LoopTracker tracker = solver.tracker();
    reportWriter.keep(tracker.reports(), tracker::isOrder);
    Optional<String> fault = reportWriter.provenOrderFault();
    if (dispatched != null && fault.isPresent()) {
      recorder.report(
          dispatched.withOutcome(
              Outcome.FAILED,
              "The plan is in force, but "
                  + fault.get()
                  + ". They are sent again each second. "
                  + dispatched.reason()));
    }
    dispatched = fault.isPresent() || reportWriter.ordersHaveArrived() ? null : dispatched;
  }

  /** Rule 9, between decisions. */
  void yieldToOperator(TagSnapshot fresh) {
    Occasion occasion =
        solver.occasion(
            new DecisionRequest(Trigger.OPERATOR, "a setpoint changed"), modes.mode(), fresh);
    yieldsToOperator(fresh, Decision.of(occasion, Outcome.HELD, "", null));
  }

  private boolean yieldsToOperator(TagSnapshot fresh, Decision decision) {
    Optional<String> override = ownership.see(fresh, modes.mode() == Mode.AUTO);
    override.ifPresent(
        what -> {
          modes.drop(what + ".");
          held(
              decision,
              HoldReason.of(what + ". The operator wins, so the loop has dropped to advisory"),
              false);
        });
    return override.isPresent();
  }

  private void held(Decision decision, HoldReason why, boolean byResult) {
    hold = why;
    heldByResult = byResult;
    adviceManager.withdraw(why.reason());
    if (!byResult) {
      triggers.requestCatchUp(decision.occasion().trigger(), "resumed after a hold");
    }
    recorder.report(decision.withOutcome(Outcome.HELD, why.sentence()));
  }
}
