package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.guard.Custody;
import io.plantagent.agent.guard.Guard;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.guard.Plan;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Recorder;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.sense.Senses;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.agent.status.Bulletin;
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
final class Decider {
  private static final Logger LOG = LoggerFactory.getLogger(Decider.class);

  private final Senses senses;
  private final Solver solver;
  private final Recorder recorder;
  private final Guard guard;
  private final Custody custody;
  private final ModeSwitch modes;
  private final Agenda agenda;
  private final StepTimer timer;
  private final Checkpoint checkpoint;
  private final AdviceDesk desk;
  private final Bulletin bulletin;
  private final Supplier<Optional<Hold>> veto;

  /** What held the last decision. */
  private @Nullable Hold hold;

  /** Whether that hold lies in the result, and so stands until another decision. */
  private boolean heldByResult;

  /** What about the last decision needs a person, a hold aside. */
  private @Nullable String concern;

  /** The latest plan put in force, until its orders are known to have arrived or failed. */
  private @Nullable Decision dispatched;

  /** {@code veto} gives the loop's reason not to write just now, if it has one. */
  Decider(LoopParts parts, Supplier<Optional<Hold>> veto) {
    this.senses = parts.senses;
    this.solver = parts.solver;
    this.recorder = parts.recorder;
    this.guard = parts.guard;
    this.custody = parts.custody;
    this.modes = parts.modes;
    this.agenda = parts.agenda;
    this.timer = parts.timer;
    this.checkpoint = parts.checkpoint;
    this.desk = parts.desk;
    this.bulletin = parts.bulletin;
    this.veto = veto;
  }

  Optional<Hold> lastHold() {
    return Optional.ofNullable(hold);
  }

  Optional<Hold> resultHold() {
    return lastHold().filter(any -> heldByResult);
  }

  Optional<String> concern() {
    return Optional.ofNullable(concern);
  }

  /** Records a decision that was held before it could solve. */
  void hold(Due due, Snapshot seen, Hold why) {
    held(Decision.of(solver.occasion(due, modes.mode(), seen), Outcome.HELD, "", null), why, false);
  }

  void decide(Due due, Snapshot seen, BooleanSupplier cancelled) {
    agenda.decided(seen.inputs());
    senses.decidedOn(seen.inputs());
    try {
      solveAndAct(due, seen, cancelled);
    } catch (JournalException e) {
      throw e;
    } catch (RuntimeException e) {
      LOG.error("An internal error holds this decision", e);
      Occasion occasion = solver.occasion(due, modes.mode(), seen);
      held(Decision.of(occasion, Outcome.HELD, "", null), Hold.of("an internal error: " + e), true);
    }
  }

  private void solveAndAct(Due due, Snapshot seen, BooleanSupplier cancelled) {
    Solver.Solved solved =
        solver.solve(due.trigger(), seen.inputs(), custody.standing(seen), cancelled);
    Occasion occasion = solver.occasion(due, modes.mode(), solved.question());
    Decision decision = Decision.of(occasion, Outcome.HELD, "", solved.answer());
    hold = null;
    concern = solved.answer().status().isAnswer() ? null : solved.answer().reason();
    if (solved.distrust().isPresent()) {
      held(decision, solved.distrust().get(), !cancelled.getAsBoolean());
      return;
    }
    Snapshot fresh = senses.lookAfresh();
    if (yieldsToOperator(fresh, decision)) {
      return;
    }
    Optional<Hold> gone =
        veto.get().or(() -> fresh.stopped() ? Hold.forWriting(fresh) : Hold.forInputs(fresh));
    if (gone.isPresent()) {
      held(decision, gone.get(), false);
      return;
    }
    Optional<Hold> barrier = barrier(fresh);
    if (barrier.isPresent()) {
      held(decision, barrier.get(), false);
    } else {
      act(
          due,
          decision,
          solved,
          fresh,
          seen.fallbacks().stream().map(fallback -> " " + fallback).collect(Collectors.joining()));
    }
    if (occasion.mode() != Mode.SHADOW
        && veto.get().isEmpty()
        && solver.tracker().reports().isEmpty()) {
      bulletin.report(solved.answer().outputs());
    }
  }

  /** What stops a decision being acted on, though it can still be solved. */
  Optional<Hold> barrier(Snapshot seen) {
    return (modes.mode() == Mode.AUTO ? Hold.forPermit(seen) : Optional.<Hold>empty())
        .or(() -> Hold.forSetpoints(seen));
  }

  private void act(
      Due due, Decision decision, Solver.Solved solved, Snapshot fresh, String fallbacks) {
    Mode mode = decision.occasion().mode();
    Plan plan = solved.plan(fresh);
    if (plan instanceof Plan.Step step) {
      plan = custody.withoutTrifles(step);
    }
    Optional<String> tooSoon =
        mode == Mode.AUTO && plan instanceof Plan.Step step && !step.targets().isEmpty()
            ? timer.objection(due.limit())
            : Optional.empty();
    if (tooSoon.isPresent()) {
      agenda.postpone(due);
      recorder.commit(
          decision.withOutcome(
              Outcome.UNCHANGED, solved.describe(new Plan.Stay(tooSoon.get()), fresh) + fallbacks));
      return;
    }
    agenda.caughtUp();
    custody.clearAlarm();
    if (plan instanceof Plan.Held held) {
      held(decision, held.hold(), true);
    } else if (plan instanceof Plan.Stay stay) {
      desk.withdraw("the setpoints no longer need to move");
      String reason = solved.describe(stay, fresh) + fallbacks;
      recorder.commit(
          decision.withOutcome(mode == Mode.SHADOW ? Outcome.LOGGED : Outcome.UNCHANGED, reason));
      solver.tracker().adopt(solved.answer());
    } else if (plan instanceof Plan.Step step) {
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
                due.limit(),
                veto);
      }
    }
  }

  private void advise(
      Decision proposal, Plan.Step step, UnaryOperator<String> words, String expected) {
    expireStaleAdvice();
    boolean scheduled = proposal.occasion().trigger() == Trigger.SCHEDULE;
    desk.sameAs(step)
        .or(
            () ->
                desk.open()
                    .filter(
                        open ->
                            scheduled
                                && desk.fault().isEmpty()
                                && !agenda.hasDrifted(open.decision())
                                && solver.tracker().keepsOpen(open.answer())))
        .ifPresentOrElse(
            open ->
                recorder.commit(
                    proposal.withOutcome(
                        Outcome.UNCHANGED, "Advice #" + open.decision().id() + " still stands.")),
            () ->
                desk.offer(
                    proposal.withOutcome(Outcome.ADVISED, words.apply("Advised")),
                    step,
                    words.apply("Moved"),
                    expected));
  }

  void expireStaleAdvice() {
    desk.expireIfOld();
    desk.open()
        .flatMap(advice -> solver.tracker().outdates(advice.answer()))
        .ifPresent(
            why -> {
              desk.withdraw(why);
              agenda.owe(Trigger.DRIFT, why);
            });
  }

  /** Writes advice that has been taken off the desk. */
  Decision accept(AdviceDesk.Advice advice, Signature by) {
    String accepted = "Accepted by " + by.who() + ". ";
    Decision decision =
        advice
            .decision()
            .handledBy(by)
            .withOutcome(Outcome.WRITTEN, accepted + advice.ifAccepted());
    Supplier<Optional<Hold>> stale =
        () ->
            agenda
                .drift(senses.look().inputs())
                .or(() -> Optional.of("its life has ended").filter(any -> desk.isOld(advice)))
                .map(drift -> new Hold("drift", "the advice is out of date: " + drift, false));
    try {
      return write(decision, advice.step(), StepTimer.Limit.NONE, () -> veto.get().or(stale));
    } catch (JournalException e) {
      recorder.report(decision.withOutcome(Outcome.HELD, accepted + "Held: the journal was down."));
      throw e;
    }
  }

  private Decision write(
      Decision decision, Plan.Step step, StepTimer.Limit limit, Supplier<Optional<Hold>> lastWord) {
    if (limit == StepTimer.Limit.ONCE_A_PERIOD && !step.targets().isEmpty()) {
      checkpoint.beforeExtraStep();
    }
    solver.tracker().beforeWrite(requireNonNull(decision.result()));
    Guard.Result result = guard.write(decision, step, lastWord);
    Decision ended = result.decision();
    if (result.hold() == null && !ended.writes().isEmpty()) {
      timer.stepped(limit);
    }
    if (result.hold() != null) {
      hold = result.hold();
      heldByResult = false;
      agenda.owe(Trigger.DRIFT, "the last write was held");

    } else if (ended.outcome() == Outcome.WRITTEN || ended.outcome() == Outcome.UNCHANGED) {
      solver.tracker().adopt(requireNonNull(ended.result()));
      dispatched = step.targets().isEmpty() ? ended : null;
    }
    return ended;
  }

  /** Sends the orders of the plan in force. A plan whose orders do not arrive was not written. */
  void dispatch() {
    Tracker tracker = solver.tracker();
    bulletin.keep(tracker.reports(), tracker::isOrder);
    Optional<String> fault = bulletin.provenOrderFault();
    if (dispatched != null && fault.isPresent()) {
      recorder.report(
          dispatched.withOutcome(
              Outcome.FAILED,
              "The plan is in force, but "
                  + fault.get()
                  + ". They are sent again each second. "
                  + dispatched.reason()));
    }
    dispatched = fault.isPresent() || bulletin.ordersHaveArrived() ? null : dispatched;
  }

  /** Rule 9, between decisions. */
  void yieldToOperator(Snapshot fresh) {
    Occasion occasion =
        solver.occasion(new Due(Trigger.OPERATOR, "a setpoint changed"), modes.mode(), fresh);
    yieldsToOperator(fresh, Decision.of(occasion, Outcome.HELD, "", null));
  }

  private boolean yieldsToOperator(Snapshot fresh, Decision decision) {
    Optional<String> override = custody.see(fresh, modes.mode() == Mode.AUTO);
    override.ifPresent(
        what -> {
          modes.drop(what + ".");
          held(
              decision,
              Hold.of(what + ". The operator wins, so the loop has dropped to advisory"),
              false);
        });
    return override.isPresent();
  }

  private void held(Decision decision, Hold why, boolean byResult) {
    hold = why;
    heldByResult = byResult;
    desk.withdraw(why.reason());
    if (!byResult) {
      agenda.owe(decision.occasion().trigger(), "resumed after a hold");
    }
    recorder.report(decision.withOutcome(Outcome.HELD, why.sentence()));
  }
}
